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
  private static final Set<String> COMPARING_CLAUSES = Set.of("GROUP", "HAVING", "ORDER");
  private static final Set<String> DROPPING_DUPLICATES =
      Set.of("DISTINCT", "UNION", "EXCEPT", "INTERSECT");
  private static final Set<String> ROW_SOURCES = Set.of("VALUES", "JSON_TABLE");

  /**
   * A select item.
   *
   * @param number among the items of all select lists
   * @param name the column's alias, which in a union the first part gives
   * @param compared whether the database compares the column's values, and they hold no markup
   */
  record Source(
      int number, SelectItem item, Flow flow, String name, boolean compared, boolean isDerived) {}

  private final TokenRange statement;
  private final List<List<Source>> lists = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();
  private final List<Source> derived = new ArrayList<>();
  private final BitSet carried = new BitSet();
  private boolean namesFromValues;
  private boolean carriesUserVariables;
  private boolean misplacesItems;

  ResultLayout(TokenRange statement) {
    this.statement = statement;
    if (!statement.contains(Set.of("INTO"))) {
      lists.addAll(read(statement, false));
    }
    findDerivedTables(statement);
  }

  /** False for a statement that has no select list, such as SHOW or CALL. */
  boolean isKnown() {
    return !lists.isEmpty();
  }

  List<List<Source>> lists() {
    return lists;
  }

  /** Whether whole rows may be compared, anywhere in the statement. */
  boolean dropsDuplicates() {
    return IntStream.range(1, statement.size() - 1)
        .anyMatch(
            i ->
                (statement.get(i).isAny(DROPPING_DUPLICATES) || statement.get(i).is("DISTINCTROW"))
                    && !statement.get(i - 1).is("(")
                    && !(statement.get(i).is("UNION") && statement.get(i + 1).is("ALL")));
  }

  boolean groups() {
    return statement.all().anyMatch(token -> token.is("GROUP"));
  }

  List<Source> sources() {
    return sources;
  }

  /** The select items of derived tables and common table expressions. */
  List<Source> derived() {
    return derived;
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
        read(statement.inside(i), true).stream().flatMap(List::stream).forEach(this::carry);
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

  /** Adds the items of a query to a list, and returns them by select list. */
  private List<List<Source>> read(TokenRange query, boolean isDerived) {
    List<Source> all = isDerived ? derived : sources;
    List<List<SelectItem>> itemLists = SelectItem.listsOf(query);
    List<List<Source>> read = new ArrayList<>();
    for (List<SelectItem> items : itemLists) {
      int start = all.size();
      for (int i = 0; i < items.size(); i++) {
        int position = i;
        List<SelectItem> column =
            itemLists.stream()
                .filter(list -> list.size() == items.size())
                .map(list -> list.get(position))
                .toList();
        SqlToken alias = column.get(0).alias();
        String name = alias == null ? "" : alias.text();
        boolean compared =
            comparesColumn(query, name) && column.stream().noneMatch(SelectItem::holdsMarkup);
        all.add(
            new Source(
                sources.size() + derived.size(),
                items.get(i),
                new Flow(items.get(i).expression()),
                name,
                compared,
                isDerived));
      }
      read.add(List.copyOf(all.subList(start, all.size())));
    }
    return read;
  }

  private static boolean comparesColumn(TokenRange query, String name) {
    TokenRange clauses = query.from(query.find(COMPARING_CLAUSES));
    return query.contains(DROPPING_DUPLICATES)
        || clauses.all().anyMatch(token -> token.isName() && token.text().equalsIgnoreCase(name));
  }

  private void carry(Source source) {
    Flow flow = source.flow();
    SelectItem item = source.item();
    carried.or(flow.reaching());
    carriesUserVariables |= flow.operands().stream().anyMatch(Flow.Operand::readsUserVariables);
    namesFromValues |= item.isNamedByValue() || (item.alias() != null && item.alias().hasHoles());
  }
}
