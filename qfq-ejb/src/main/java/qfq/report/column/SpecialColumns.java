package qfq.report.column;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.report.link.OrderLink;
import qfq.store.Value;
import qfq.template.Columns;
import qfq.template.Scope;

/** The register of special columns. */
public final class SpecialColumns implements Columns {
  public static final SpecialColumns ALL = new SpecialColumns();

  private final Map<String, SpecialColumn> byName = new HashMap<>();

  private SpecialColumns() {
    byName.put("authenticate", new AuthenticateColumn());
    byName.put("link", new LinkColumn());
    byName.put("html", new HtmlColumn());
    byName.put("restClient", new RestClientColumn());
    byName.put(
        "data-dnd-api",
        (value, scope, position) -> OrderLink.render(value, scope.visit(), position));
    byName.put("sendmail", new SendMailColumn());
    byName.put("exec", new ExecColumn());
    byName.put("monitor", new MonitorColumn());
    byName.put("thumbnail", new ThumbnailColumn());
    byName.put("mailto", PresetLinkColumn.MAIL_TO);
    byName.put("bullet", PresetLinkColumn.BULLET);
    byName.put("check", PresetLinkColumn.CHECK);
    byName.put("yank", PresetLinkColumn.YANK);
    byName.put("img", PositionalColumn.IMAGE);
    byName.put("vertical", PositionalColumn.VERTICAL);
    byName.put("nl2br", TextColumn.LINE_BREAKS);
    byName.put("striptags", TextColumn.WITHOUT_TAGS);
    byName.put("htmlentities", TextColumn.ENTITIES);
    byName.put("mimeType", TextColumn.MIME_TYPE);
    byName.put("fileSize", TextColumn.FILE_SIZE);
    byName.put("savePdf", new SaveColumn("pdf"));
    byName.put("saveZip", new SaveColumn("zip"));
    byName.put("download", new DownloadColumn("", false));
    for (String mode : List.of("File", "Pdf", "Zip", "Excel")) {
      String lower = mode.toLowerCase(Locale.ROOT);
      byName.put(lower, new DownloadColumn(lower, false));
      byName.put(mode, new DownloadColumn(lower, true));
    }
    List.of("", "s", "b", "n", "d")
        .forEach(command -> byName.put("XLS" + command, new SheetColumn(command)));
    for (PageColumn.Variant variant : PageColumn.Variant.values()) {
      byName.put("page" + variant.suffix(), new PageColumn(variant, false));
      byName.put("Page" + variant.suffix(), new PageColumn(variant, true));
    }
  }

  /** Looks a column up by its name without the underscore. */
  public Optional<SpecialColumn> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  @Override
  public Value render(String column, Value value, Scope scope, Position position) {
    // It is no name of a column: there, a table's data could choose the function.
    if (column.equals("function")) {
      return FunctionCall.asVariable(value, scope, position);
    }
    return find(column)
        .orElseThrow(
            () ->
                new DefinitionException(
                    position, Spelling.unknown("special column", column, byName.keySet())))
        .render(value, scope, position);
  }

  @Override
  public boolean takesArguments(String alias) {
    if (alias.indexOf('_') < 0) {
      return false;
    }
    for (String part : alias.strip().split("\\s*+\\|\\s*+", -1)) {
      if (part.startsWith("_")
          && find(part.substring(1)).filter(SpecialColumn::takesArguments).isPresent()) {
        return true;
      }
    }
    return false;
  }
}
