package qfq.it.cluster;

import java.net.http.HttpRequest;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.nodes.Element;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/** The form of a note in a visitor's browser, and what its scripts would send. */
record OpenNote(Visitor visitor, Element form) {
  static OpenNote of(Visitor visitor, int id) {
    String link = visitor.get("notes").html().expectFirst("#edit" + id).attr("href");
    return new OpenNote(visitor, visitor.get(link).html().expectFirst("form.qfq-form"));
  }

  /** Does {@code lock} or {@code release}, and returns the answer's JSON. */
  String ask(String action) {
    return ask(action, Map.of());
  }

  private String ask(String action, Map<String, String> more) {
    Map<String, String> fields = new HashMap<>(more);
    fields.putAll(
        Map.of("_do", action, "_csrf", value("_csrf"), "_form", value("_form"), "_tab", "tab"));
    return visitor.post("_form", fields).body();
  }

  /** Stages a file, and returns what stands for it in the save. */
  String upload(String name, String text) {
    String field = form.expectFirst(".qfq-field[data-name=pathFileName]").attr("data-id");
    String permit =
        ask("upload", Map.of("_field", field, "_name", name, "_size", "" + text.length()));
    HttpRequest.Builder request =
        visitor
            .request(member(permit, "next"))
            .header("Qfq-Csrf-Token", value("_csrf"))
            .POST(HttpRequest.BodyPublishers.ofString(text));
    return member(visitor.send(request).body(), "value");
  }

  Response save(Map<String, String> typed) {
    Map<String, String> fields = new HashMap<>(typed);
    fields.put(form.expectFirst("[data-reference=save]").attr("name"), "");
    return visitor.submit(form, fields);
  }

  private String value(String name) {
    return form.expectFirst("[name=" + name + "]").val();
  }

  private static String member(String json, String name) {
    return json.replaceAll(".*\"" + name + "\":\"([^\"]+)\".*", "$1");
  }
}
