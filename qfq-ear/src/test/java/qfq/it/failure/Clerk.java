package qfq.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpRequest;
import java.util.Map;
import org.jsoup.nodes.Element;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/** One browser session at the depot. A request that must succeed and does not is an assertion. */
final class Clerk {
  /** The status of a save that is acknowledged. */
  static final int SAVED = 303;

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Visitor visitor;
  private int requests;

  Clerk(Depot depot) {
    visitor = new Visitor(depot.url()).withoutRedirects();
  }

  /** The content of the file that is saved under a label. */
  static String contents(String label) {
    return (label + "\n").repeat(2000);
  }

  Clerk signIn() {
    Response answer = visitor.signIn(Depot.USER, Depot.PASSWORD);
    assertThat(answer.status()).as(answer.html().text()).isEqualTo(303);
    return this;
  }

  void signOut() {
    String token = page("home").html().expectFirst("[name=_csrf]").val();
    assertThat(visitor.post("logout", Map.of("_csrf", token)).status()).isEqualTo(303);
  }

  Visitor visitor() {
    return visitor;
  }

  int requests() {
    return requests;
  }

  Response page(String link) {
    return expect(200, visitor.get(link));
  }

  Response rest(String method, String path, String json, int status) {
    return expect(status, rest(method, path, json));
  }

  Response rest(String method, String path, String json) {
    return visitor.send(
        visitor.request("rest/" + path).method(method, HttpRequest.BodyPublishers.ofString(json)));
  }

  /** The form of the parcel with that label, or of a new one if there is none. */
  Element open(String label) {
    String link = page("find?label=" + label).html().expectFirst("main a").attr("href");
    return page(link).html().expectFirst("form.qfq-form");
  }

  /** Uploads the label's contents, and gives the form the label and the staged file. */
  Element fill(Element form, String label, String fileName) {
    JsonNode staged = upload(form, fileName, contents(label));
    assertThat(staged.has("value")).as(staged.toString()).isTrue();
    form.expectFirst("[name=label]").val(label);
    form.expectFirst("[name=pathFileName]").val(staged.get("value").asText());
    return form;
  }

  /** The answer to the transfer, or the refusal of its permit. */
  JsonNode upload(Element form, String fileName, String content) {
    String token = form.expectFirst("[name=_csrf]").val();
    JsonNode permit =
        json(
            visitor.post(
                "_form",
                Map.of(
                    "_do",
                    "upload",
                    "_csrf",
                    token,
                    "_form",
                    form.expectFirst("[name=_form]").val(),
                    "_field",
                    form.expectFirst("[data-name=pathFileName]").attr("data-id"),
                    "_name",
                    fileName,
                    "_size",
                    String.valueOf(content.length()))));
    if (!permit.has("next")) {
      return permit;
    }
    return json(
        visitor.send(
            visitor
                .request(permit.get("next").asText())
                .header("Qfq-Csrf-Token", token)
                .POST(HttpRequest.BodyPublishers.ofString(content))));
  }

  Response submit(Element form) {
    return visitor.submit(
        form,
        Map.of(
            "label",
            form.expectFirst("[name=label]").val(),
            form.expectFirst("[data-reference=save]").attr("name"),
            ""));
  }

  Response save(Element form) {
    return expect(SAVED, submit(form));
  }

  private JsonNode json(Response response) {
    try {
      // A failure of the server has its own status, and a refusal has none.
      boolean failed = response.body().contains("Reference: ");
      return JSON.readTree(expect(failed ? 503 : 200, response).body());
    } catch (JsonProcessingException e) {
      throw new AssertionError(response.body(), e);
    }
  }

  private Response expect(int status, Response response) {
    requests++;
    if (response.status() != status) {
      throw new AssertionError(
          response.uri().getPath()
              + " answers "
              + response.status()
              + ": "
              + response.html().text());
    }
    return response;
  }
}
