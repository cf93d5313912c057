package qfq.template.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import qfq.store.Value;
import qfq.template.sql.TextExpression.Literals;

/**
 * The columns of a statement under {@code strictStoredText}: all is data but the author's literals.
 *
 * <p>The author's select items are sent as they are. Where their text does not show which part is a
 * literal, one more column is selected, which holds their recipes.
 */
final class StrictColumns {
  private static final String LETTERS = "0123456789ABCDEF,:()/";
  // This collation ignores these characters, so the recipes of all rows are equal for DISTINCT.
  private static final String IGNORED = "\1\2\3\4\5\6\7\16\17\20\21\22\23\24\25\26\27\30\31\33\34";
  private static final String COLLATION = "utf8mb4_unicode_ci";
  private static final Set<String> ENDS_LIST =
      SelectItem.words("FOR LOCK WINDOW FETCH OFFSET PROCEDURE");

  /** How to read a column in the rows of one select list. {@code recipe} is its place, or -1. */
  private record Reading(TextExpression expression, boolean takesArguments, int recipe) {}

  private final ResultLayout layout;
  private final List<TextStep> steps;
  private final Map<Integer, Reading> readings = new HashMap<>();
  private final Map<Integer, String> insertions = new HashMap<>();
  private final boolean disguised;

  StrictColumns(
      SqlPlan plan, TextParser parser, List<TextStep> steps, Marking.Situation situation) {
    layout = plan.layout();
    this.steps = steps;
    disguised = layout.dropsDuplicates();
    boolean mayAdd = mayAddColumn(plan, situation);
    boolean wanted = false;
    Map<Integer, String> recipes = new HashMap<>();
    for (List<ResultLayout.Source> list : layout.lists()) {
      List<String> own = new ArrayList<>(List.of("'" + recipes.size() + "'"));
      for (ResultLayout.Source source : list) {
        boolean takesArguments = situation.columns().takesArguments(source.name());
        TextExpression expression = parser.parse(source.item().expression());
        boolean matters =
            expression.literals() == Literals.SYNTAX
                || (takesArguments && expression.literals() == Literals.PLAIN);
        boolean hasRecipe = mayAdd && matters && !expression.needsNoRecipe();
        if (matters || expression.isOnlyLiterals()) {
          readings.put(
              source.number(),
              new Reading(expression, takesArguments, hasRecipe ? own.size() : -1));
        }
        own.addAll(hasRecipe ? List.of("IFNULL(" + expression.recipe() + ", '')") : List.of());
        wanted |= hasRecipe || (mayAdd && matters && layout.lists().size() > 1);
      }
      recipes.put(mayAdd ? endOf(list) : recipes.size(), String.join(", ", own));
    }
    if (wanted) {
      recipes.forEach((end, sql) -> insertions.put(end, ", " + column(sql) + " AS qfq_recipes"));
    }
  }

  /** The SQL that adds the column of recipes, by offset; empty if there is none. */
  Map<Integer, String> insertions() {
    return insertions;
  }

  /** Reads the rows of one result. {@code columns} give the values that hold no literal. */
  RowReader reader(List<String> labels, List<ResultColumn> columns, List<Argument> arguments) {
    List<List<Optional<Reading>>> byColumn = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      byColumn.add(
          layout.sourcesOf(i, labels).stream()
              .map(found -> found.map(source -> readings.get(source.number())))
              .toList());
    }
    List<Optional<Reading>> withoutRecipes =
        byColumn.stream().map(StrictColumns::ofAnyList).toList();
    RecipeReader forText = reader(arguments, Argument::echoed);
    RecipeReader forLinks = reader(arguments, argument -> Argument.inLink(argument.echoed()));
    return (cells, recipeColumn) -> {
      String[] recipes = recipeColumn == null ? null : undisguised(recipeColumn).split("/", -1);
      Value[] values = new Value[cells.length];
      for (int i = 0; i < cells.length; i++) {
        values[i] = columns.get(i).valueOf(cells[i]);
        Optional<Reading> found =
            recipes == null
                ? withoutRecipes.get(i)
                : byColumn.get(i).get(Integer.parseInt(recipes[0]));
        if (found.isPresent() && !columns.get(i).marked()) {
          Reading reading = found.get();
          String recipe = recipes != null && reading.recipe() > 0 ? recipes[reading.recipe()] : "";
          values[i] =
              (reading.takesArguments() ? forLinks : forText)
                  .read(values[i].text(), reading.expression(), recipe);
        }
      }
      return values;
    };
  }

  private RecipeReader reader(List<Argument> arguments, Function<Argument, Value> value) {
    return new RecipeReader(steps, arguments.stream().map(value).toList());
  }

  /** Without recipes, nothing tells which part of a union a row is from. */
  private static Optional<Reading> ofAnyList(List<Optional<Reading>> byList) {
    if (byList.size() == 1) {
      return byList.get(0);
    }
    List<TextExpression> literals =
        byList.stream()
            .flatMap(Optional::stream)
            .map(Reading::expression)
            .filter(TextExpression::isOnlyLiterals)
            .toList();
    if (literals.isEmpty() || literals.size() < byList.size()) {
      return Optional.empty();
    }
    TextExpression any =
        new TextExpression(
            literals.get(0).source(),
            "",
            literals.stream().flatMap(each -> each.patterns().stream()).toList(),
            List.of(),
            TextExpression.dataOf(literals),
            TextExpression.literalsOf(literals));
    return byList.get(0).map(first -> new Reading(any, first.takesArguments(), -1));
  }

  private boolean mayAddColumn(SqlPlan plan, Marking.Situation situation) {
    String sql = plan.skeleton();
    boolean mayBeRefused =
        situation.mode() == StoredText.STRICT_WITH_FULL_GROUP_BY && layout.groups();
    return !mayBeRefused
        && !sql.contains("/*!")
        && !sql.contains("/*M!")
        && sql.indexOf(SqlCopy.HOLE) < 0
        && layout.lists().stream()
            .allMatch(
                list ->
                    !list.isEmpty()
                        && !list.get(list.size() - 1).item().expression().isEmpty()
                        && !list.get(list.size() - 1).item().expression().contains(ENDS_LIST));
  }

  private static int endOf(List<ResultLayout.Source> list) {
    SelectItem last = list.get(list.size() - 1).item();
    SqlToken alias = last.alias();
    return alias == null ? last.expression().last().end() : alias.end();
  }

  private String column(String recipes) {
    String sql = "CONCAT_WS('/', " + recipes + ")";
    if (!disguised) {
      return sql;
    }
    sql = "CONVERT(" + sql + " USING utf8mb4)";
    for (int i = 0; i < LETTERS.length(); i++) {
      sql = "REPLACE(%s, '%c', '%c')".formatted(sql, LETTERS.charAt(i), IGNORED.charAt(i));
    }
    return sql + " COLLATE " + COLLATION;
  }

  private String undisguised(String recipes) {
    if (!disguised) {
      return recipes;
    }
    char[] letters = recipes.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = LETTERS.charAt(IGNORED.indexOf(letters[i]));
    }
    return new String(letters);
  }
}
