package qfq.report.column;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.report.link.DownloadOrder;
import qfq.report.link.Keyed;
import qfq.report.link.Source;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;

/** {@code _monitor}: has the page show the end of a file, again and again. */
final class MonitorColumn implements SpecialColumn {
  private static final Map<String, String> DEFAULTS =
      Map.of("file", "", "tail", "30", "append", "0", "interval", "1000", "htmlId", "monitor-1");

  @Override
  public Value render(Value value, Scope scope, Position position) {
    Map<String, String> given = new HashMap<>(DEFAULTS);
    for (Keyed argument : Keyed.parse(value)) {
      String key = argument.key().equals("refresh") ? "interval" : argument.key();
      if (given.replace(key, argument.value().text().strip()) == null) {
        throw new DefinitionException(
            position, Spelling.unknown("key of _monitor", key, DEFAULTS.keySet()));
      }
    }
    String file = given.getOrDefault("file", "");
    String lines = given.getOrDefault("tail", "");
    if (!lines.matches("[0-9]{1,5}")) {
      throw new DefinitionException(position, "tail is a number of lines.");
    }
    Settings settings = scope.visit().settings();
    boolean isLog =
        Stream.of(Setting.SQL_LOG, Setting.QFQ_LOG, Setting.MAIL_LOG)
            .map(settings::text)
            .anyMatch(file::equals);
    DownloadOrder order =
        new DownloadOrder(
            isLog ? DownloadOrder.Mode.LOG_TAIL : DownloadOrder.Mode.TAIL,
            "",
            List.of(new Source(Source.Kind.FILE, file)),
            lines);
    return Value.rendered(
        "<span hidden data-qfq-monitor=\"%s\" data-target=\"%s\" data-append=\"%s\" data-interval=\"%s\"></span>"
            .formatted(
                order.url(scope.visit()),
                Html.escape(given.getOrDefault("htmlId", "")),
                Html.escape(given.getOrDefault("append", "")),
                Html.escape(given.getOrDefault("interval", ""))));
  }
}
