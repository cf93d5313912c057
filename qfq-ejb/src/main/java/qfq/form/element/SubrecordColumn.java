package qfq.form.element;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import qfq.error.Position;
import qfq.report.column.SpecialColumns;
import qfq.report.link.Arguments;
import qfq.store.Value;
import qfq.template.Columns;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;
import qfq.template.sql.ResultColumn;
import qfq.text.Html;
import qfq.text.Urls;

/** A column of a subrecord, as its name describes it: {@code Title|40|nostrip}. */
record SubrecordColumn(String name, int maxLength, Set<String> options) {
  private static final Set<String> OPTIONS = Set.of("nostrip", "icon", "link", "url", "mailto");
  private static final int DEFAULT_LENGTH = 20;

  /** The report's special columns, and those whose cells are split at bars here. */
  static final Columns SPECIAL =
      new Columns() {
        @Override
        public Value render(String column, Value value, Scope scope, Position position) {
          return SpecialColumns.ALL.render(column, value, scope, position);
        }

        @Override
        public boolean takesArguments(String alias) {
          return SpecialColumns.ALL.takesArguments(alias)
              || Arrays.stream(alias.split("\\|")).anyMatch(OPTIONS::contains);
        }
      };

  static SubrecordColumn of(ResultColumn column) {
    // MariaDB names an unaliased literal after its content, which may be a visitor's.
    if (column.authoredLabel().isEmpty()) {
      return new SubrecordColumn(
          column.label().text().replaceFirst("^_+", ""), DEFAULT_LENGTH, Set.of());
    }
    String name = "";
    int maxLength = DEFAULT_LENGTH;
    Set<String> options = new HashSet<>();
    for (Value part : Arguments.split(column.label(), '|', Arguments.StoredSyntax.NOWHERE)) {
      String text = part.text().strip();
      if (text.matches("(maxLength=|width=)?[0-9]{1,6}")) {
        maxLength = Integer.parseInt(text.replaceFirst(".*=", ""));
      } else if (OPTIONS.contains(text)
          || (text.startsWith("_") && SpecialColumns.ALL.find(text.substring(1)).isPresent())) {
        options.add(text);
      } else {
        name = text.replaceFirst("^title=", "");
      }
    }
    return new SubrecordColumn(name, maxLength, options);
  }

  boolean isShown() {
    return !name.startsWith("_");
  }

  /** Whether {@code detail} and the like know it by this name. */
  boolean isNamed(String wanted) {
    return name.equals(wanted) || name.equals("_" + wanted);
  }

  String title() {
    return cut(name);
  }

  String cell(Value value, Scope scope, Position position) {
    HtmlOutput out = HtmlOutput.collecting(scope.visit().location().nonce());
    Optional<String> special =
        options.stream()
            .filter(option -> option.startsWith("_") || option.equals("link"))
            .findFirst();
    if (value.text().isBlank()) {
      return "";
    } else if (special.isPresent()) {
      out.value(
          SpecialColumns.ALL.render(special.get().replaceFirst("^_", ""), value, scope, position));
    } else if (options.contains("url") || options.contains("mailto")) {
      out.value(SpecialColumns.ALL.render("link", address(value), scope, position));
    } else if (options.contains("icon")) {
      out.markup(
          "<img alt=\""
              + Html.escape(value.text().replaceFirst("\\.\\w+$", ""))
              + "\" src=\""
              + scope.visit().location().base()
              + "/static/icons/"
              + Urls.encode(value.text())
              + "\">");
    } else if (options.contains("nostrip")) {
      out.value(
          scope.keepsStoredText() || value.isMixed() || !value.origin().isData()
              ? value
              : SpecialColumns.ALL.render("html", value, scope, position));
    } else {
      out.markup(cut(Html.plain(scope.keepsStoredText() ? withDataEscaped(value) : value.text())));
    }
    return out.collected();
  }

  /** So that only the author's tags are stripped, and none that stored text seems to hold. */
  private static String withDataEscaped(Value value) {
    return value.parts().stream()
        .map(part -> part.origin().isData() ? Html.escape(part.text()) : part.text())
        .collect(Collectors.joining());
  }

  /** {@code address|text} as the definition of a link. */
  private Value address(Value value) {
    List<Value> parts = Arguments.split(value, '|', Arguments.StoredSyntax.NOWHERE);
    return Value.join(
        List.of(
            Value.author(options.contains("url") ? "u:" : "m:"),
            parts.get(0),
            Value.author("|t:"),
            parts.get(parts.size() - 1)));
  }

  private String cut(String text) {
    if (maxLength == 0 || text.codePointCount(0, text.length()) <= maxLength) {
      return Html.encode(text);
    }
    return "<span title=\""
        + Html.encode(text)
        + "\">"
        + Html.encode(text.substring(0, text.offsetByCodePoints(0, maxLength)))
        + "…</span>";
  }
}
