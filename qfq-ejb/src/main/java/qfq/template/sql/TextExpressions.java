package qfq.template.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.template.sql.TextExpression.Literals;
import qfq.text.Tokens;

/** Builds each kind of {@link TextExpression}, and numbers the steps that their recipes name. */
final class TextExpressions {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N} ,._-]*+");

  private final SqlCopy copy;
  private final Function<TokenRange, Origin> origins;
  private final List<TextStep> steps = new ArrayList<>();

  /** {@code origins} tells whose data an expression gives. */
  TextExpressions(SqlCopy copy, Function<TokenRange, Origin> origins) {
    this.copy = copy;
    this.origins = origins;
  }

  List<TextStep> steps() {
    return steps;
  }

  TextExpression data(TokenRange source) {
    return computed(source, origins.apply(source), List.of(), Literals.NONE);
  }

  TextExpression nothing(TokenRange source) {
    return new TextExpression(
        source, "NULL", List.of(List.of()), List.of(), Origin.STORED, Literals.NONE);
  }

  TextExpression literal(TokenRange source, TextStep.Literal literal) {
    boolean plain = literal.holes().isEmpty() && PLAIN.matcher(literal.texts().get(0)).matches();
    return new TextExpression(
        source,
        "'" + number(literal) + ",'",
        List.of(List.of(literal)),
        List.of(),
        origins.apply(source),
        plain ? Literals.PLAIN : Literals.SYNTAX);
  }

  /** The text of the inner expression, in parentheses, another case or another character set. */
  TextExpression passing(TokenRange source, TextExpression inner) {
    return new TextExpression(
        source, inner.recipe(), inner.patterns(), List.of(inner), inner.data(), inner.literals());
  }

  /** The text of one of the branches, where the database cannot be asked which. */
  TextExpression oneOf(TokenRange source, List<TextExpression> branches) {
    Literals literals = TextExpression.literalsOf(branches);
    return computed(
        source,
        TextExpression.dataOf(branches),
        literals == Literals.NONE ? List.of() : patternsOfAny(branches),
        literals);
  }

  /**
   * The text of one of the branches.
   *
   * @param recipe chooses among the branches' recipes as the source does among their texts
   * @param deciding what must be evaluated again for that
   */
  TextExpression choice(
      TokenRange source, List<TextExpression> branches, String recipe, List<TokenRange> deciding) {
    return deciding.stream().allMatch(copy::isRepeatable)
        ? composed(source, recipe, patternsOfAny(branches), branches)
        : oneOf(source, branches);
  }

  TextExpression concat(TokenRange source, List<TextExpression> parts) {
    return composed(
        source, "CONCAT(" + recipes(parts) + ")", TextExpression.inSequence(parts), parts);
  }

  /** CONCAT_WS, whose first argument is the separator. */
  TextExpression separated(TokenRange source, List<TextExpression> arguments) {
    // Any of the parts may be NULL, and takes its separator with it.
    List<TextExpression> parts = arguments.subList(1, arguments.size());
    List<List<TextStep>> patterns = new ArrayList<>();
    for (int present = 1; parts.size() <= 4 && present < 1 << parts.size(); present++) {
      List<TextExpression> sequence = new ArrayList<>();
      boolean possible = true;
      for (int i = 0; i < parts.size(); i++) {
        if ((present >> i & 1) == 1) {
          sequence.addAll(sequence.isEmpty() ? List.of() : arguments.subList(0, 1));
          sequence.add(parts.get(i));
        } else {
          possible &= !parts.get(i).recipe().startsWith("'") || !parts.get(i).isOnlyLiterals();
        }
      }
      patterns.addAll(possible ? TextExpression.inSequence(sequence) : List.of());
    }
    return composed(source, "CONCAT_WS(" + recipes(arguments) + ")", patterns, arguments);
  }

  /** GROUP_CONCAT. {@code clauses} is its ORDER BY, and {@code limit} its LIMIT. */
  TextExpression group(
      TokenRange source,
      TextExpression item,
      TextExpression separator,
      TokenRange clauses,
      TokenRange limit) {
    if (!copy.isRepeatable(clauses)) {
      return data(source);
    }
    String recipe =
        "GROUP_CONCAT(%s %s SEPARATOR %s %s)"
            .formatted(item.recipe(), copy.of(clauses), separator.recipe(), copy.of(limit));
    return composed(source, recipe, List.of(), List.of(item, separator));
  }

  /** A GROUP_CONCAT that compares its items, which is why no recipe can stand in for them. */
  TextExpression distinctGroup(
      TokenRange source,
      TextExpression item,
      TextExpression separator,
      TokenRange beforeSeparator,
      TokenRange limit) {
    if (!copy.isRepeatable(source)) {
      return data(source);
    }
    String boundary = Tokens.lowerCase(12);
    TextStep step =
        new TextStep.Distinct(
            item, (TextStep.Literal) separator.patterns().get(0).get(0), boundary);
    String again =
        "GROUP_CONCAT(%s SEPARATOR '%s' %s)"
            .formatted(copy.of(beforeSeparator), boundary, copy.of(limit));
    List<TextExpression> parts = List.of(item, separator);
    return new TextExpression(
        source,
        "CONCAT('%d(', HEX(%s), ',),')".formatted(number(step), asUtf8(again)),
        List.of(),
        List.of(),
        TextExpression.dataOf(parts),
        TextExpression.literalsOf(parts));
  }

  /** A function that the engine repeats. {@code literals} are those in its result. */
  TextExpression call(
      TokenRange source,
      List<TextExpression> arguments,
      Literals literals,
      Function<List<Value>, @Nullable Value> function,
      @Nullable Function<String, Value> fromResult,
      boolean anyCase) {
    Origin data = TextExpression.dataOf(arguments);
    if (literals == Literals.NONE) {
      return data(source);
    }
    TextStep step =
        new TextStep.Call(
            arguments,
            function,
            fromResult == null ? text -> Value.of(text, data) : fromResult,
            anyCase);
    int number = number(step);
    String recipe =
        !copy.isRepeatable(source)
            ? "'" + number + ",'"
            : arguments.stream()
                .map(
                    argument ->
                        "'(', HEX(%s), ',', %s, ')'"
                            .formatted(
                                asUtf8(copy.of(argument.source())),
                                argument.literals() == Literals.NONE ? "''" : argument.recipe()))
                .collect(Collectors.joining(", ", "CONCAT('" + number + "', ", ", ',')"));
    return new TextExpression(source, recipe, List.of(List.of(step)), List.of(), data, literals);
  }

  private TextExpression composed(
      TokenRange source, String recipe, List<List<TextStep>> patterns, List<TextExpression> parts) {
    Origin data = TextExpression.dataOf(parts);
    Literals literals = TextExpression.literalsOf(parts);
    return literals == Literals.NONE
        ? computed(source, data, List.of(), literals)
        : new TextExpression(source, recipe, patterns, parts, data, literals);
  }

  private TextExpression computed(
      TokenRange source, Origin data, List<List<TextStep>> patterns, Literals literals) {
    TextStep step = new TextStep.Computed(data, patterns);
    int number = number(step);
    String recipe =
        !source.isEmpty() && copy.isRepeatable(source)
            ? "CONCAT('%d:', CHAR_LENGTH(%s), ',')".formatted(number, asUtf8(copy.of(source)))
            : "'" + number + ",'";
    return new TextExpression(
        source,
        recipe,
        patterns.isEmpty() ? List.of(List.of(step)) : patterns,
        List.of(),
        data,
        literals);
  }

  private int number(TextStep step) {
    steps.add(step);
    return steps.size() - 1;
  }

  private static List<List<TextStep>> patternsOfAny(List<TextExpression> branches) {
    return branches.stream()
        .flatMap(branch -> TextExpression.inSequence(List.of(branch)).stream())
        .toList();
  }

  private static String recipes(List<TextExpression> parts) {
    return parts.stream().map(TextExpression::recipe).collect(Collectors.joining(", "));
  }

  private static String asUtf8(String sql) {
    return "CONVERT(CONCAT(" + sql + ") USING utf8mb4)";
  }
}
