package qfq.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.metrics.Metrics;
import qfq.metrics.NodeMetrics;
import qfq.metrics.RequestMetrics;
import qfq.metrics.StatementMetrics;
import qfq.metrics.Timings.Totals;
import qfq.text.Html;

/** The slowest pages and statements of this node. */
@ApplicationScoped
public class SpeedScreen implements Screen {
  private static final int ROWS = 25;
  private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm");

  private record Row(String html, Totals totals) {}

  @Inject private NodeMetrics node;

  @Override
  public void get(AdminRequest request) throws IOException {
    Metrics metrics = node.get();
    String by = request.parameter("by").matches("total|longest") ? request.parameter("by") : "mean";
    String buttons =
        Stream.of("mean", "longest", "total")
            .map(
                each ->
                    request.link(
                        "speed?by=" + each,
                        each.equals(by) ? "btn btn-primary" : "btn btn-default",
                        "By " + each))
            .collect(Collectors.joining(" "));
    Stream<Row> pages =
        metrics.requests().entries().stream()
            .filter(entry -> !(entry.target().page() + entry.target().form()).isEmpty())
            .map(SpeedScreen::row);
    request.send(
        "Speed",
        AdminRequest.heading("Speed", buttons)
            + "<p>What this node has served since "
            + MINUTE.format(metrics.since().atZone(ZoneId.systemDefault()))
            + ". Times are in milliseconds.</p>"
            + table("pages", "Pages and forms", pages, by)
            + table(
                "statements",
                "Statements",
                metrics.statements().entries().stream().map(SpeedScreen::row),
                by));
  }

  private static Row row(RequestMetrics.Entry entry) {
    RequestMetrics.Target target = entry.target();
    String form = target.form().isEmpty() ? "" : " form <b>" + Html.encode(target.form()) + "</b>";
    String route = target.route().equals("page") ? "" : " (" + Html.encode(target.route()) + ")";
    return new Row("<b>" + Html.encode(target.page()) + "</b>" + form + route, entry.totals());
  }

  private static Row row(StatementMetrics.Entry entry) {
    return new Row(
        "<b>%s</b><br><code class=\"text-break\">%s</code>"
            .formatted(Html.encode(entry.position().toString()), Html.encode(entry.shape())),
        entry.totals());
  }

  private static String table(String id, String title, Stream<Row> rows, String by) {
    ToLongFunction<Totals> measure =
        switch (by) {
          case "total" -> Totals::nanos;
          case "longest" -> Totals::longestNanos;
          default -> Totals::meanNanos;
        };
    String body =
        rows.sorted(Comparator.comparingLong(row -> -measure.applyAsLong(row.totals())))
            .limit(ROWS)
            .map(
                row ->
                    "<tr><td>"
                        + row.html()
                        + "</td>"
                        + cells("td", figures(row.totals()))
                        + "</tr>")
            .collect(Collectors.joining());
    return "<h2 class=\"mt-4\">%s</h2><div class=\"qfq-card table-responsive\"><table class=\"table\" id=\"%s\">"
            .formatted(title, id)
        + "<thead><tr><th>Where</th>"
        + cells("th", List.of("Count", "Failed", "Mean", "Longest", "Total"))
        + "</tr></thead><tbody>"
        + (body.isEmpty() ? "<tr><td colspan=\"6\">None yet.</td></tr>" : body)
        + "</tbody></table></div>";
  }

  private static List<String> figures(Totals totals) {
    return Stream.concat(
            Stream.of(totals.count(), totals.failures())
                .map(count -> String.format(Locale.ROOT, "%,d", count)),
            Stream.of(totals.meanNanos(), totals.longestNanos(), totals.nanos())
                .map(nanos -> String.format(Locale.ROOT, "%,.1f", nanos / 1e6)))
        .toList();
  }

  private static String cells(String tag, List<String> texts) {
    return texts.stream()
        .map(text -> "<%s class=\"text-end text-nowrap\">%s</%1$s>".formatted(tag, text))
        .collect(Collectors.joining());
  }
}
