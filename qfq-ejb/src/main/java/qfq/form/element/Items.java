package qfq.form.element;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.report.link.Arguments;
import qfq.sql.Column;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Template;
import qfq.text.Html;

/** The choices of an element: from {@code sql1}, {@code itemList} or the column's definition. */
final class Items {
  static final List<ParameterKey> KEYS =
      List.of(
          new ParameterKey(
              "itemList", "The items, as a,b or 1:a,2:b. A backslash protects , and :."),
          new ParameterKey("emptyItemAtStart", "Adds an empty item before the others."),
          new ParameterKey("emptyItemAtEnd", "Adds an empty item after the others."),
          new ParameterKey("emptyHide", "Leaves out an empty item that the source has."));

  private final ElementSpec spec;
  private final Template query;
  private final Template list;

  Items(ElementSpec spec) {
    this.spec = spec;
    Template itemList = spec.parameters().template("itemList");
    query = itemList.rowQuery().isPresent() ? itemList : spec.columns().template("sql1");
    list = itemList;
    if (!query.isEmpty() && query.rowQuery().isEmpty()) {
      throw spec.columns()
          .mistake(
              "sql1", "rows are needed here. Write {{!SELECT ...}}, with the exclamation mark.");
    }
    if (!hasOwnSource(spec) && spec.column().map(Column::members).orElse(List.of()).isEmpty()) {
      throw spec.columns()
          .mistake(
              "type", "there are no items. Give sql1 or itemList, or use an ENUM or SET column.");
    }
  }

  static boolean hasOwnSource(ElementSpec spec) {
    return !spec.columns().text("sql1").isBlank() || spec.parameters().has("itemList");
  }

  List<Widget.Choice> choices(List<String> selected, Evaluator evaluator) {
    List<Widget.Choice> choices = new ArrayList<>();
    labels(evaluator)
        .forEach(
            (value, label) ->
                choices.add(
                    new Widget.Choice(value, Html.escape(label), selected.contains(value))));
    return choices;
  }

  /** The one item that the visitor chose, or the empty string. */
  String one(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String chosen = typed.get(typed.size() - 1);
    if (chosen.isEmpty() || chosen.equals(stored)) {
      return chosen;
    }
    return among(labels(evaluator).keySet(), chosen).orElseThrow(() -> notOffered(evaluator));
  }

  /** The items that the visitor chose, as a comma list. A held item that is not offered stays. */
  String several(List<String> sent, String stored, Evaluator evaluator) throws InvalidValue {
    Set<String> offered = labels(evaluator).keySet();
    // A REST client sends the comma list that it has read.
    List<String> typed =
        (sent.size() == 1 && !offered.contains(sent.get(0)) ? members(sent.get(0)) : sent)
            .stream().map(item -> among(offered, item).orElse(item)).toList();
    List<String> held = members(stored);
    if (!typed.stream()
        .allMatch(item -> item.isEmpty() || offered.contains(item) || held.contains(item))) {
      throw notOffered(evaluator);
    }
    List<String> chosen =
        Stream.concat(
                offered.stream().filter(item -> !item.isEmpty() && typed.contains(item)),
                held.stream().filter(item -> !offered.contains(item)))
            .toList();
    return Set.copyOf(chosen).equals(Set.copyOf(held))
        ? stored
        : chosen.stream()
            .map(item -> isSet() ? item : item.replace(",", "\\,"))
            .collect(Collectors.joining(","));
  }

  /** A SET has no commas in its members, and so a backslash protects nothing there. */
  List<String> members(String commaList) {
    if (commaList.isEmpty()) {
      return List.of();
    }
    return isSet()
        ? List.of(commaList.split(",", -1))
        : Stream.of(commaList.split("(?<!\\\\),", -1))
            .map(item -> item.replace("\\,", ","))
            .toList();
  }

  private boolean isSet() {
    return spec.columnIs(Column.Kind.SET);
  }

  /** An item's value may not come back from a browser as it went there. */
  private static Optional<String> among(Set<String> offered, String sent) {
    return offered.contains(sent) || sent.isEmpty()
        ? Optional.of(sent)
        : offered.stream()
            .filter(item -> Widget.asInBrowser(item).equals(Widget.asInBrowser(sent)))
            .findFirst();
  }

  private Map<String, String> labels(Evaluator evaluator) {
    Keys parameters = spec.parameters();
    Map<String, String> labels = new LinkedHashMap<>();
    if (!query.isEmpty()) {
      addRows(labels, evaluator);
    } else if (!list.isEmpty()) {
      addList(labels, evaluator.value(list));
    } else {
      spec.column()
          .ifPresent(column -> column.members().forEach(member -> labels.put(member, member)));
    }
    if (parameters.isOn("emptyHide")) {
      labels.remove("");
    }
    if (parameters.isOn("emptyItemAtEnd")) {
      labels.putIfAbsent("", parameters.text("emptyItemAtEnd").replaceFirst("^1$", ""));
    }
    if (!parameters.isOn("emptyItemAtStart")) {
      return labels;
    }
    Map<String, String> withEmpty =
        new LinkedHashMap<>(
            Map.of("", parameters.text("emptyItemAtStart").replaceFirst("^1$", "")));
    labels.forEach(withEmpty::putIfAbsent);
    return withEmpty;
  }

  private void addRows(Map<String, String> labels, Evaluator evaluator) {
    try (Result result = evaluator.rows(query)) {
      List<String> names = result.rows().labels();
      int label = names.contains("label") ? names.indexOf("label") : Math.min(1, names.size() - 1);
      int id =
          names.contains("label") && names.contains("id")
              ? names.indexOf("id")
              : label == 0 ? label : 0;
      for (Value[] row = result.next(); row != null; row = result.next()) {
        labels.putIfAbsent(row[id].text(), row[label].text());
      }
    }
  }

  private static void addList(Map<String, String> labels, Value list) {
    for (Value item : Arguments.split(list, ',', Arguments.StoredSyntax.AT_EACH_ARGUMENT)) {
      int colon = Arguments.indexOf(item, ':');
      String value = item.text().substring(0, colon < 0 ? item.text().length() : colon);
      labels.putIfAbsent(
          value.strip().replace("\\:", ":"),
          item.text().substring(colon + 1).strip().replace("\\:", ":"));
    }
  }

  private static InvalidValue notOffered(Evaluator evaluator) {
    return new InvalidValue(Phrase.NOT_OFFERED.in(evaluator));
  }
}
