package qfq.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.admin.Difference;
import qfq.admin.Editing;
import qfq.app.History;
import qfq.error.Refusal;
import qfq.text.Html;
import qfq.text.Urls;
import qfq.web.layout.Layout;

/** One version of a form or page: what it changed, and the way back to it. */
@ApplicationScoped
public class VersionScreen implements Screen {
  @Inject private Editing editing;

  @Override
  public void get(AdminRequest request) throws IOException {
    History.Version version = version(request);
    String text = version.text().orElse("");
    String before =
        new History(request.visit().sql())
            .before(version)
            .flatMap(History.Version::text)
            .orElse("");
    Optional<String> current = request.definitions().text(version.file());
    boolean restorable = version.text().isPresent() && !version.text().equals(current);
    String title = version.file().path() + ", version " + version.id();
    String buttons =
        (restorable ? "<button class=\"btn btn-primary\">Restore</button>" : "")
            + request.link(
                "history?path=" + Urls.encode(version.file().path()), "btn btn-default", "History");
    String facts =
        Stream.of(
                version.created(),
                version.reason(),
                version.user(),
                version.text().equals(current) ? "in force" : "")
            .filter(fact -> !fact.isEmpty())
            .collect(Collectors.joining(" · "));
    request.send(
        title,
        request.beginForm()
            + Layout.hiddenField("id", String.valueOf(version.id()))
            + AdminRequest.heading(title, buttons)
            + "</form><p>"
            + Html.encode(facts)
            + "</p>"
            + difference("What this version changed", before, text)
            + (restorable
                ? difference("What restoring it would change", current.orElse(""), text)
                : ""));
  }

  @Override
  public void post(AdminRequest request) {
    History.Version version = version(request);
    editing.restore(version, request.visit());
    request.redirect("history?path=" + Urls.encode(version.file().path()), "Restored.");
  }

  private static History.Version version(AdminRequest request) {
    return Optional.of(request.parameter("id"))
        .filter(id -> id.matches("[0-9]{1,9}"))
        .flatMap(id -> new History(request.visit().sql()).find(Integer.parseInt(id)))
        .orElseThrow(() -> new Refusal(Refusal.Reason.NOT_FOUND, "There is no such version."));
  }

  private static String difference(String heading, String from, String to) {
    return Difference.between(from, to).stream()
        .map(
            line ->
                "<%s>%s</%1$s>"
                    .formatted(
                        line.startsWith("+") ? "ins" : line.startsWith("-") ? "del" : "span",
                        Html.encode(line)))
        .collect(
            Collectors.joining(
                "", "<h2>" + heading + "</h2><pre class=\"qfq-card qfq-diff\">", "</pre>"));
  }
}
