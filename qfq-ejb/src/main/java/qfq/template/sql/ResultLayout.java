package qfq.template.sql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What the author's SQL says about the columns of its result. Immutable. */
final class ResultLayout {
  private static final Set<String> BEFORE_TABLE = Set.of("FROM", "JOIN", "STRAIGHT_JOIN", "AS");
  private static final Set<String> ROW_SOURCES = Set.of("VALUES", "JSON_TABLE");

  /** A select item, and its number among the items of all select lists. */
  record Source(int number, SelectItem item, Flow flow) {}

  private final List<List<Source>> lists = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();
  private final BitSet carried = new BitSet();
  private boolean namesFromValues;
  private boolean carriesUserVariables;
  private boolean misplacesItems;

  ResultLayout(TokenRange statement) {
    if (!statement.contains(Set.of("INTO"))) {
      for (List<SelectItem> items : SelectItem.listsOf(statement)) {
        int first = sources.size();
        items.forEach(
            item -> sources.add(new Source(sources.size(), item, new Flow(item.expression()))));
        lists.add(List.copyOf(sources.subList(first, sources.size())));
      }
    }
    findDerivedTables(statement);
  }

  /** False for a statement that has no select list, such as SHOW or CALL. */
  boolean isKnown() {
    return !lists.isEmpty();
  }

  List<Source> sources() {
    return sources;
  }

  /** The variables that a derived table turns into column values. */
  BitSet carried() {
    return carried;
  }

  /** Whether a column that a star stands for may be named after a variable's value. */
  boolean hasNamesFromValues() {
    return namesFromValues;
  }

  boolean hasStar() {
    return sources.stream().anyMatch(source -> source.item().isStar());
  }

  boolean carriesUserVariables() {
    return carriesUserVariables;
  }

  /** Whether items stand between stars, where they cannot be told from the stars' columns. */
  boolean mayMisplaceItems() {
    return misplacesItems;
  }

  /** For each select list, the item that makes the column; empty where a star does. */
  List<Optional<Source>> sourcesOf(int column, List<String> labels) {
    return lists.stream().map(list -> sourceOf(list, column, labels)).toList();
  }

  private static Optional<Source> sourceOf(List<Source> list, int column, List<String> labels) {
    int[] stars =
        IntStream.range(0, list.size()).filter(i -> list.get(i).item().isStar()).toArray();
    if (stars.length == 0) {
      return list.size() == labels.size() ? Optional.of(list.get(column)) : Optional.empty();
    }
    int lastStar = stars[stars.length - 1];
    int fromEnd = list.size() - (labels.size() - column);
    if (column < stars[0] || fromEnd > lastStar) {
      return Optional.of(list.get(column < stars[0] ? column : fromEnd));
    }
    String label = labels.get(column);
    if (labels.indexOf(label) != labels.lastIndexOf(label)) {
      return Optional.empty();
    }
    return list.subList(stars[0], lastStar).stream()
        .filter(
            source ->
                source.item().alias() != null
                    && source.item().alias().text().equalsIgnoreCase(label))
        .findFirst();
  }

  private void findDerivedTables(TokenRange statement) {
    for (int i = 1; i < statement.size(); i++) {
      if (!statement.get(i).is("(")) {
        continue;
      }
      SqlToken before = statement.get(i - 1);
      if (before.isAny(ROW_SOURCES)) {
        carried.or(statement.from(i).holes());
        namesFromValues |= !carried.isEmpty();
      } else if (before.isAny(BEFORE_TABLE) || (before.is(",") && !isSelected(before))) {
        SelectItem.listsOf(statement.inside(i)).stream().flatMap(List::stream).forEach(this::carry);
      }
    }
    for (List<Source> list : lists) {
      List<SelectItem> items = list.stream().map(Source::item).toList();
      boolean lostBetweenStars = items.stream().filter(SelectItem::isStar).count() > 1;
      misplacesItems |= lostBetweenStars;
      namesFromValues |= lostBetweenStars && items.stream().anyMatch(SelectItem::isNamedByValue);
    }
  }

  /** Whether the token stands in a select list of the statement itself. */
  private boolean isSelected(SqlToken token) {
    return lists.stream()
        .filter(list -> !list.isEmpty())
        .anyMatch(
            list -> {
              TokenRange first = list.get(0).item().expression();
              TokenRange last = list.get(list.size() - 1).item().expression();
              return !first.isEmpty()
                  && !last.isEmpty()
                  && token.start() >= first.get(0).start()
                  && token.end() <= last.last().end();
            });
  }

  private void carry(SelectItem item) {
    Flow flow = new Flow(item.expression());
    carried.or(flow.echoes());
    flow.operands().forEach(operand -> carried.or(operand.holes()));
    carriesUserVariables |= flow.operands().stream().anyMatch(Flow.Operand::readsUserVariables);
    namesFromValues |= item.isNamedByValue() || (item.alias() != null && item.alias().hasHoles());
  }
}
