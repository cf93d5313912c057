package qfq.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.admin.Traces;
import qfq.sql.Trace;
import qfq.text.Html;

/** Switches the trace on and off, and shows the session's latest requests. */
@ApplicationScoped
public class TraceScreen implements Screen {
  @Inject private Traces traces;

  @Override
  public void get(AdminRequest request) throws IOException {
    Optional<List<Traces.Request>> traced = traces.of(request.visit().session());
    StringBuilder html =
        new StringBuilder(request.beginForm())
            .append(
                AdminRequest.heading(
                    "Trace",
                    traced.isPresent()
                        ? "<button class=\"btn btn-default\">Stop tracing</button>"
                        : "<button class=\"btn btn-primary\" name=\"start\" value=\"1\">Start tracing</button>"))
            .append(
                "</form><p>While the trace is on, each page that you open and each form that you save is listed here, the latest first.</p>");
    List<Traces.Request> requests = traced.orElse(List.of());
    for (int i = 0; i < requests.size(); i++) {
      html.append(section(requests.get(i), i == 0));
    }
    request.send("Trace", html.toString());
  }

  @Override
  public void post(AdminRequest request) {
    boolean starts = !request.parameter("start").isEmpty();
    if (starts) {
      traces.start(request.visit().session());
    } else {
      traces.stop(request.visit().session());
    }
    request.redirect("trace", starts ? "The trace is on." : "The trace is off.");
  }

  private static String section(Traces.Request request, boolean open) {
    Trace.Summary trace = request.trace();
    return "<details class=\"qfq-card qfq-trace\"%s><summary><b>%s %s</b> %s · %s · %s ms, of which %s ms in %d statements%s</summary>"
            .formatted(
                open ? " open" : "",
                request.method(),
                Html.encode(request.slug()),
                request.form().isEmpty() ? "" : "form " + Html.encode(request.form()),
                request.time(),
                millis(request.nanos()),
                millis(trace.nanos()),
                trace.statements(),
                trace.repeats().isEmpty()
                    ? ""
                    : " <span class=\"badge text-bg-warning\">repeated queries</span>")
        + table(
            "Repeated queries",
            List.of("Where", "Runs", "Identical to an earlier one", "ms"),
            trace.repeats().stream()
                .map(
                    each ->
                        List.of(
                            each.position(), each.runs(), each.identical(), millis(each.nanos()))))
        + table(
            trace.queries().size() < trace.statements()
                ? "The first " + trace.queries().size() + " statements"
                : "Statements",
            List.of("Where", "Statement", "Rows", "ms"),
            trace.queries().stream()
                .map(
                    each ->
                        List.of(
                            each.position(),
                            each.text(),
                            each.rows() < 0 ? "failed" : String.valueOf(each.rows()),
                            millis(each.nanos()))))
        + table(
            "Variables",
            List.of("Where", "Variable", "Answered by", "First value", "Uses"),
            trace.variables().stream()
                .map(
                    each ->
                        List.of(
                            each.position(),
                            each.source(),
                            each.store(),
                            each.value(),
                            each.uses())))
        + "</details>";
  }

  private static String table(String title, List<String> headings, Stream<List<?>> rows) {
    String body = rows.map(row -> cells("td", row)).collect(Collectors.joining());
    return body.isEmpty()
        ? ""
        : "<h2>"
            + title
            + "</h2><table class=\"table table-sm\"><thead>"
            + cells("th", headings)
            + "</thead><tbody>"
            + body
            + "</tbody></table>";
  }

  private static String cells(String tag, List<?> values) {
    return values.stream()
        .map(value -> "<%s>%s</%1$s>".formatted(tag, Html.encode(String.valueOf(value))))
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  private static String millis(long nanos) {
    return String.format(Locale.ROOT, "%.1f", nanos / 1e6);
  }
}
