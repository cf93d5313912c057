package qfq.template.sql;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qfq.sql.Rows;
import qfq.store.Origin;
import qfq.store.Value;

/**
 * Decides, for one statement and the shapes of its values, what is marked and what each column then
 * is.
 */
final class Marking {
  /**
   * All that the decision depends on.
   *
   * @param unquoted the variables that are sent as numbers or names; known in strict modes only
   */
  record Situation(
      List<Argument.Shape> arguments,
      boolean taintedVariables,
      ArgumentColumns columns,
      StoredText mode,
      BitSet unquoted) {}

  private record Described(List<String> labels, List<ResultColumn> columns) {}

  private final SqlPlan plan;
  private final ResultLayout layout;
  private final Situation situation;
  private final List<Argument.Shape> arguments;
  private final boolean taintedVariables;
  private final BitSet browserSyntax = new BitSet();
  private final BitSet echoes = new BitSet();
  private final BitSet forced = new BitSet();
  private final BitSet markedSources = new BitSet();
  private final Map<Integer, Origin> wholeColumns = new HashMap<>(2);
  private final Map<String, Origin> derivedLinks = new HashMap<>(2);
  private final NavigableMap<Integer, String> insertions = new TreeMap<>();

  private final @Nullable StrictColumns strict;
  private volatile Described latest = new Described(List.of(), List.of());

  Marking(SqlPlan plan, Situation situation) {
    this.plan = plan;
    this.layout = plan.layout();
    this.situation = situation;
    this.arguments = situation.arguments();

    for (int hole = 0; hole < arguments.size(); hole++) {
      browserSyntax.set(hole, arguments.get(hole).holdsBrowserSyntax());
    }
    taintedVariables = situation.taintedVariables() || taintsUserVariables();
    SqlCopy copy = new SqlCopy(plan, arguments.size());
    TextExpressions expressions = new TextExpressions(copy, this::dataOf);
    TextParser parser = new TextParser(copy, expressions, hole -> !situation.unquoted().get(hole));
    strict = isStrict() ? new StrictColumns(plan, parser, expressions.steps(), situation) : null;
    if (strict != null) {
      insertions.putAll(strict.insertions());
    }
    for (ResultLayout.Source source : layout.sources()) {
      if (!isStrict()) {
        mark(source, situation.columns().takesArguments(source.name()));
      }
      SqlToken alias = source.item().alias();
      if (alias != null && !source.item().isNamedByValue()) {
        echoes.set(alias.firstHole(), alias.endHole());
        forced.set(alias.firstHole(), alias.endHole());
      }
    }
    for (ResultLayout.Source source : layout.derived()) {
      if (situation.columns().takesArguments(source.name())) {
        if (!isStrict()) {
          mark(source, true);
        }
        Origin origin =
            isStrict() ? markStrictly(parser.parse(source.item().expression())) : originOf(source);
        derivedLinks.merge(source.name(), origin, Marking::leastTrusted);
      }
    }
  }

  boolean isFor(Situation other) {
    return situation.equals(other);
  }

  boolean taintsUserVariables() {
    return plan.setsUserVariables() && !browserSyntax.isEmpty();
  }

  /** SQL to insert around expressions, by offset. */
  NavigableMap<Integer, String> insertions() {
    return insertions;
  }

  /** The text to put into the statement for a variable. */
  String content(int hole, Value value) {
    return echoes.get(hole) ? Marks.around(value, forced.get(hole)) : value.text();
  }

  List<ResultColumn> columns(Rows rows) {
    List<String> labels = rows.labels();
    if (!layout.isKnown()) {
      return IntStream.range(0, labels.size()).mapToObj(i -> unexplained(i, rows)).toList();
    }
    Described described = latest;
    if (!described.labels().equals(labels)) {
      described =
          new Described(
              labels,
              IntStream.range(0, labels.size()).mapToObj(i -> selected(i, labels)).toList());
      latest = described;
    }
    return described.columns();
  }

  RowReader reader(List<String> labels, List<ResultColumn> columns, List<Argument> values) {
    return strict == null ? RowReader.of(columns) : strict.reader(labels, columns, values);
  }

  boolean selectsRecipes() {
    return strict != null && !strict.insertions().isEmpty();
  }

  private boolean isStrict() {
    return situation.mode() != StoredText.COMPUTED_IS_MARKUP;
  }

  /** Whose text an expression gives, apart from the author's literals. */
  private Origin dataOf(TokenRange expression) {
    boolean fromBrowser =
        expression.holes().intersects(browserSyntax)
            || (carriesBrowserSyntax()
                && expression.all().anyMatch(token -> token.isName() || token.is("*")))
            || (taintedVariables
                && expression.all().anyMatch(token -> token.type() == SqlToken.Type.USER_VARIABLE));
    return fromBrowser ? Origin.BROWSER : Origin.STORED;
  }

  /**
   * Marks all data in a link that a derived table computes, which no recipe can follow. Returns the
   * origin of what is not marked.
   */
  private Origin markStrictly(TextExpression link) {
    if (link.literals() == TextExpression.Literals.NONE) {
      return link.data();
    }
    link.forEachOperand(
        hole -> {
          echoes.set(hole);
          forced.set(hole, !arguments.get(hole).isMixed());
        },
        operand -> {
          TokenRange source = operand.source();
          insertions.put(source.get(0).start(), Marks.beforeExpression(operand.data()) + "CONCAT(");
          insertions.put(source.last().end(), ")" + Marks.afterExpression());
        });
    return Origin.AUTHOR;
  }

  private void mark(ResultLayout.Source source, boolean takesArguments) {
    BitSet echoed = source.flow().echoes();
    if (source.compared() && !takesArguments) {
      // A mark would make equal texts differ. The column has no markup, so all of it can be text.
      echoed.stream()
          .mapToObj(hole -> arguments.get(hole).origin())
          .filter(Origin::isData)
          .forEach(origin -> wholeColumns.merge(source.number(), origin, Marking::leastTrusted));
    } else {
      echoes.or(echoed);
      markedSources.set(source.number(), !echoed.isEmpty());
      // In a link, a computed value is data too, unless it is itself made of syntax and data.
      echoed.stream()
          .filter(hole -> takesArguments && !arguments.get(hole).isMixed())
          .forEach(forced::set);
    }
    for (Flow.Operand operand : source.flow().operands()) {
      boolean fromBrowser =
          operand.holes().intersects(browserSyntax)
              || (operand.readsColumns() && carriesBrowserSyntax() && !source.isDerived())
              || (operand.readsUserVariables() && taintedVariables);
      if (operand.whole() && fromBrowser) {
        wholeColumns.put(source.number(), Origin.BROWSER);
      } else if (!operand.whole() && (fromBrowser || (takesArguments && operand.isData()))) {
        markedSources.set(source.number());
        insertions.put(
            operand.start(), Marks.beforeExpression(fromBrowser ? Origin.BROWSER : Origin.STORED));
        insertions.put(operand.end(), Marks.afterExpression());
      }
    }
  }

  /** A derived table's columns may be filled by a variable, or by a user variable. */
  private boolean carriesBrowserSyntax() {
    return layout.carried().intersects(browserSyntax)
        || (taintedVariables && layout.carriesUserVariables());
  }

  private Origin originOf(ResultLayout.Source source) {
    if (isStrict()) {
      // A subquery's column is the table's, whatever the browser has chosen its row by.
      return source.flow().isStraightFromTable()
              && !source.flow().reaching().intersects(browserSyntax)
              && !carriesBrowserSyntax()
              && !taintedVariables
          ? Origin.STORED
          : dataOf(source.item().expression());
    }
    Origin own = source.flow().isStraightFromTable() ? Origin.STORED : Origin.AUTHOR;
    return leastTrusted(own, wholeColumns.getOrDefault(source.number(), own));
  }

  private ResultColumn selected(int index, List<String> labels) {
    List<Optional<ResultLayout.Source>> sources = layout.sourcesOf(index, labels);
    Origin derivedLink = derivedLinks.get(labels.get(index));
    Origin origin = Origin.AUTHOR;
    boolean marked = derivedLink != null && !isStrict();
    boolean echoesBrowser = false;
    for (Optional<ResultLayout.Source> found : sources) {
      boolean passesOn = found.map(source -> source.flow().isStraightFromTable()).orElse(true);
      Origin ofStar = carriesBrowserSyntax() ? Origin.BROWSER : Origin.STORED;
      origin =
          leastTrusted(
              origin,
              derivedLink != null && passesOn
                  ? derivedLink
                  : found.map(this::originOf).orElse(ofStar));
      marked |= derivedLink != null && passesOn;
      marked |=
          found
              .map(source -> markedSources.get(source.number()))
              .orElse((layout.mayMisplaceItems() || !layout.hasStar()) && !markedSources.isEmpty());
      echoesBrowser |=
          holdsBrowserValue(layout.carried())
              || found.filter(source -> holdsBrowserValue(source.flow().reaching())).isPresent();
    }
    boolean sentMarkup = arguments.stream().anyMatch(Argument.Shape::holdsMarkup);
    return new ResultColumn(
        label(labels.get(index), sources.get(0)), origin, marked, sentMarkup, echoesBrowser);
  }

  private boolean holdsBrowserValue(BitSet holes) {
    return !holes.isEmpty()
        && holes.stream().anyMatch(hole -> arguments.get(hole).origin() == Origin.BROWSER);
  }

  // MariaDB names an unaliased literal after its content, which may be a visitor's.
  private Value label(String label, Optional<ResultLayout.Source> source) {
    boolean namedByValue =
        source
            .map(found -> found.item().isNamedByValue())
            .orElse(layout.hasNamesFromValues() || (!layout.hasStar() && !arguments.isEmpty()));
    return namedByValue ? Value.browser(label) : Marks.read(label, Origin.AUTHOR, false);
  }

  /** A procedure computes its columns like a query. What any other statement returns is data. */
  private ResultColumn unexplained(int index, Rows rows) {
    Origin origin =
        plan.isCall() && !isStrict() && !rows.isTableColumn(index) ? Origin.AUTHOR : Origin.STORED;
    boolean fromBrowser = !browserSyntax.isEmpty() || taintedVariables;
    String label = rows.labels().get(index);
    boolean authored = plan.isCall() || arguments.isEmpty() || !label.startsWith("_");
    return new ResultColumn(
        authored ? Value.author(label) : Value.browser(label),
        fromBrowser ? Origin.BROWSER : origin,
        false,
        false,
        fromBrowser);
  }

  private static Origin leastTrusted(Origin one, Origin other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
