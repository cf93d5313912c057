package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import qfq.store.Origin;

/**
 * What an SQL expression says about the text that it gives.
 *
 * @param recipe SQL that lists, for a row, the steps that made the text. It is NULL where the
 *     expression is. {@link RecipeReader} has its format.
 * @param patterns the sequences of steps that are possible, for use without a recipe
 * @param passed the expressions whose text it passes on whole
 * @param data the origin of what is no literal in it
 */
record TextExpression(
    TokenRange source,
    String recipe,
    List<List<TextStep>> patterns,
    List<TextExpression> passed,
    Origin data,
    Literals literals) {
  private static final int MOST_PATTERNS = 64;

  /** What the author's literals in an expression can do. */
  enum Literals {
    NONE,
    /** They print alike as text and as markup. */
    PLAIN,
    SYNTAX
  }

  static Origin dataOf(List<TextExpression> expressions) {
    return expressions.stream().anyMatch(each -> each.data == Origin.BROWSER)
        ? Origin.BROWSER
        : Origin.STORED;
  }

  static Literals literalsOf(List<TextExpression> expressions) {
    return expressions.stream()
        .map(each -> each.literals)
        .max(Enum::compareTo)
        .orElse(Literals.NONE);
  }

  /** The patterns of expressions that follow one another. */
  static List<List<TextStep>> inSequence(List<TextExpression> expressions) {
    List<List<TextStep>> patterns = List.of(List.of());
    for (TextExpression next : expressions) {
      List<List<TextStep>> endings =
          next.patterns.isEmpty() || patterns.size() * next.patterns.size() > MOST_PATTERNS
              ? List.of(List.of(new TextStep.Computed(next.data, next.patterns)))
              : next.patterns;
      List<List<TextStep>> longer = new ArrayList<>();
      for (List<TextStep> start : patterns) {
        for (List<TextStep> ending : endings) {
          longer.add(new ArrayList<>(start));
          longer.get(longer.size() - 1).addAll(ending);
        }
      }
      patterns = longer;
    }
    return patterns;
  }

  boolean isOnlyLiterals() {
    return !patterns.isEmpty()
        && patterns.stream().flatMap(List::stream).allMatch(TextStep.Literal.class::isInstance);
  }

  /** Whether the text alone shows where each literal stands, whatever the data in it is. */
  boolean needsNoRecipe() {
    if (patterns.size() != 1) {
      return isOnlyLiterals()
          && patterns.stream()
              .flatMap(List::stream)
              .allMatch(step -> ((TextStep.Literal) step).holes().isEmpty());
    }
    List<TextStep> others =
        patterns.get(0).stream().filter(step -> !(step instanceof TextStep.Literal)).toList();
    return others.isEmpty()
        || (others.size() == 1
            && others.get(0) instanceof TextStep.Computed computed
            && computed.patterns().isEmpty()
            && !hasUnlistedLiterals());
  }

  /** Visits the variables in its literals, and the parts that can be marked as data. */
  void forEachOperand(IntConsumer variable, Consumer<TextExpression> operand) {
    if (recipe.equals("NULL") || source.isEmpty()) {
      return;
    }
    SqlToken first = source.get(0);
    // These would look at the marks, or keep them.
    boolean opaque =
        first.is("QIFEMPTY")
            || first.is("QIFPREPEND")
            || first.type() == SqlToken.Type.USER_VARIABLE;
    if (!passed.isEmpty() && !opaque) {
      passed.forEach(part -> part.forEachOperand(variable, operand));
    } else if (isOnlyLiterals() && source.all().noneMatch(token -> token.is("("))) {
      source.holes().stream().forEach(variable);
    } else {
      operand.accept(this);
    }
  }

  private boolean hasUnlistedLiterals() {
    return (patterns.isEmpty() && literals != Literals.NONE)
        || passed.stream().anyMatch(TextExpression::hasUnlistedLiterals);
  }
}
