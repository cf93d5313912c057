package qfq.report.column;

import java.util.HashMap;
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
