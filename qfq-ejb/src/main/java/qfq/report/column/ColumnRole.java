package qfq.report.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.report.link.Arguments;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;
import qfq.template.sql.ResultColumn;

/** What a column's name asks for, such as {@code _link|_hide|edit}. */
public final class ColumnRole {
  private static final Pattern TAG = Pattern.compile("<([^<>]+)>");

  private final List<Value> tags = new ArrayList<>();
  private final String finalName;
  private final String endTags;
  private @Nullable SpecialColumn special;
  private @Nullable Scope scopeOfRows;
  private UnaryOperator<Value> rows = UnaryOperator.identity();
  private String name = "";
  private String userStoreName = "";
  private boolean hidden;
  private boolean wrapped = true;

  public ColumnRole(ResultColumn column) {
    String authored = column.authoredLabel();
    if (!authored.startsWith("_") && !authored.contains("|_")) {
      name = authored.isEmpty() ? "" : column.label().text();
    } else {
      Arguments.split(column.label(), '|', Arguments.StoredSyntax.NOWHERE)
          .forEach(part -> read(part.strip()));
    }
    finalName = "&" + name;
    endTags =
        tags.stream()
            .map(tag -> "</" + elementOf(tag) + ">")
            .reduce("", (outer, inner) -> inner + outer);
  }

  /** The name in store R and in level variables; empty if it has none. */
  public String name() {
    return name;
  }

  /** The name under which the final value is known. */
  public String finalName() {
    return finalName;
  }

  public boolean isHidden() {
    return hidden;
  }

  public boolean isWrapped() {
    return wrapped;
  }

  /** Whether {@link #render} changes the value. */
  public boolean isSpecial() {
    return special != null;
  }

  /** Does what the name asks for, and returns the final value. */
  public Value render(Value value, Scope scope, Position position) {
    if (!userStoreName.isEmpty()) {
      scope.visit().remember(userStoreName, value);
    }
    if (special != null && !scope.equals(scopeOfRows)) {
      scopeOfRows = scope;
      rows = special.forRows(scope, position);
    }
    return rows.apply(value);
  }

  /** Prints the final value inside the column's tags. */
  public void print(Value value, HtmlOutput out) {
    for (Value tag : tags) {
      if (tag.origin() == Origin.AUTHOR) {
        out.markup("<" + tag.text() + ">");
      } else {
        out.markup("<");
        out.value(tag);
        out.markup(">");
      }
    }
    out.value(value);
    if (!tags.isEmpty()) {
      out.markup(endTags);
    }
  }

  private void read(Value part) {
    String text = part.text();
    Value first = part.parts().get(0);
    String authored = first.origin() == Origin.AUTHOR ? first.text() : "";
    boolean whole = authored.length() == text.length();
    if (authored.startsWith("_=")) {
      userStoreName = text.substring(2).strip();
      name = userStoreName;
      hidden = true;
    } else if (authored.startsWith("_+") && authored.length() > 2) {
      tags.add(part.substring(2));
    } else if (authored.startsWith("_<") && whole) {
      TAG.matcher(text).results().forEach(tag -> tags.add(Value.author(tag.group(1))));
    } else if (!authored.startsWith("_")) {
      name = authored.isEmpty() ? name : text;
    } else if (whole) {
      readWord(text.substring(1));
    } else {
      hidden = true;
      name = authored.length() > 1 ? text.substring(1) : name;
    }
  }

  private void readWord(String word) {
    Optional<SpecialColumn> reserved = SpecialColumns.ALL.find(word);
    special = reserved.orElse(special);
    wrapped &= !word.equals("noWrap");
    hidden |= reserved.isEmpty() && !word.equals("noWrap");
    boolean isName = reserved.isEmpty() && !word.equals("noWrap") && !word.equals("hide");
    name = isName || name.isEmpty() ? word : name;
  }

  private static String elementOf(Value tag) {
    String element = tag.parts().get(0).text().split("\\s", 2)[0];
    // A number may complete the author's element, as in h{{level:R}}.
    String whole = tag.text().split("\\s", 2)[0];
    return whole.substring(element.length()).matches("[0-9]*") ? whole : element;
  }
}
