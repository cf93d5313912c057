package qfq.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.sql.Sql;
import qfq.text.AdminFiles;

/** Writes the page that lists a table, with a search and paging. */
final class ListPage {
  private static final int MOST_COLUMNS = 6;
  private static final String TEXT = AdminFiles.read("generator/list.txt").orElseThrow();
  private static final Pattern PLACE = Pattern.compile("\\$([a-zA-Z]+)\\$");

  private ListPage() {}

  static String of(Subject subject, Schema schema, int menu) {
    Overview overview = Overview.of(subject, schema, MOST_COLUMNS, "");
    List<String> selected = new ArrayList<>();
    List<String> headings = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (Overview.Cell cell : overview.cells()) {
      // Printed through a variable, a value is text even if it is computed or not stored encoded.
      String alias = "cell" + (selected.size() + 1);
      String style = cell.numeric() ? " class=\"text-end\"" : "";
      selected.add(cell.expression() + " AS _" + alias);
      headings.add("<th scope=\"col\"" + style + ">" + cell.label() + "</th>");
      cells.add("<td" + style + ">{{" + alias + ":R}}</td>");
    }
    String record = "form=" + subject.name() + "&r=";
    boolean editable = !subject.key().isEmpty();
    if (editable) {
      selected.add(subject.keyText() + " AS _rowKey");
      headings.add("<td></td>");
      cells.add(
          "<td class=\"text-end text-nowrap\">{{p:"
              + subject.name()
              + "&"
              + record
              + "{{rowKey:R}} AS _pagee}} {{U:"
              + record
              + "{{rowKey:R}} AS _paged}}</td>");
    }
    List<String> from = new ArrayList<>(List.of(Sql.name(subject.table().name()) + " AS t"));
    from.addAll(overview.joins());
    Map<String, String> parts =
        Map.of(
            "title", subject.label(),
            "menu", String.valueOf(menu),
            "new",
                editable
                    ? "{{p:" + subject.name() + "&" + record + "0|s|N|b:primary|t:New AS _link}}"
                    : "<span class=\"text-secondary\">Read only</span>",
            "from", String.join("\n        ", from),
            "searched", String.join(", ", overview.searched()),
            "selected", String.join(",\n               ", selected),
            "order", subject.order(),
            "headings", String.join("\n           ", headings),
            "cells", String.join("\n           ", cells));
    return PLACE
        .matcher(TEXT)
        .replaceAll(place -> Matcher.quoteReplacement(String.valueOf(parts.get(place.group(1)))));
  }
}
