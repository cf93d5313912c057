package qfq.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.report.column.FunctionCall;
import qfq.report.twig.Twig;
import qfq.template.SqlTemplate;
import qfq.template.Template;
import qfq.text.SourceText;

/** A level, or the report itself, while its lines are being read. */
final class LevelDraft {
  private static final int MAX_DEPTH = 200;

  private final Map<Keyword, SourceText> values = new EnumMap<>(Keyword.class);
  private final Map<String, LevelDraft> children = new LinkedHashMap<>();
  private final Position position;
  private final int depth;

  LevelDraft(Position position, int depth) {
    this.position = position;
    this.depth = depth;
    if (depth > MAX_DEPTH) {
      throw ReportRun.tooDeep(position);
    }
  }

  boolean isRoot() {
    return depth == 0;
  }

  /** The level at a dotted path below this one. An empty label makes a new, unnumbered level. */
  LevelDraft child(String path, Position at) {
    LevelDraft level = this;
    for (String written : path.split("\\.", -1)) {
      String label =
          written.isEmpty()
              ? "#" + level.children.size()
              : written.replaceFirst("^0+(?=[0-9]+$)", "");
      int below = level.depth + 1;
      level = level.children.computeIfAbsent(label, unused -> new LevelDraft(at, below));
    }
    return level;
  }

  void set(Keyword keyword, SourceText value) {
    values.put(keyword, value);
  }

  Report toReport() {
    Template render = template(Keyword.RENDER);
    render.constant().ifPresent(word -> Report.Render.of(word, render.position()));
    return new Report(
        template(Keyword.FORM),
        template(Keyword.RECORD),
        render,
        template(Keyword.DB_INDEX),
        new Report.Logging(template(Keyword.SQL_LOG), template(Keyword.SQL_LOG_MODE)),
        levels(List.of("")),
        withoutSql().toList(),
        template(Keyword.DEBUG).constant().orElse("").equals("1") ? outline("") : "");
  }

  private Stream<Position> withoutSql() {
    return children.values().stream()
        .flatMap(
            child ->
                child.template(Keyword.SQL).isEmpty() && !child.values.containsKey(Keyword.FUNCTION)
                    ? Stream.of(child.position)
                    : child.withoutSql());
  }

  /** The keys as they were understood, one a line. */
  private String outline(String prefix) {
    StringBuilder text = new StringBuilder();
    values.forEach(
        (keyword, value) -> text.append(prefix + keyword.word() + " = " + value.text() + "\n"));
    children.forEach((label, child) -> text.append(child.outline(prefix + label + ".")));
    return text.toString();
  }

  /** Numbered levels run by number. If one of them has no number, all run as they are written. */
  private List<Level> levels(List<String> prefixes) {
    List<Map.Entry<String, LevelDraft>> ordered = new ArrayList<>(children.entrySet());
    if (children.keySet().stream().allMatch(LevelDraft::isNumber)) {
      ordered.sort(Comparator.comparing(child -> new BigInteger(child.getKey())));
    }
    boolean countable = children.keySet().stream().noneMatch(LevelDraft::isNumber);
    List<Level> levels = new ArrayList<>();
    for (int i = 0; i < ordered.size(); i++) {
      String label = ordered.get(i).getKey();
      String number = countable ? String.valueOf(i + 1) : label;
      Set<String> references = new LinkedHashSet<>();
      references.add(prefixes.get(0) + number);
      prefixes.forEach(prefix -> references.add(prefix + (label.startsWith("#") ? number : label)));
      if (!isNumber(label)) {
        references.add(label);
      }
      ordered.get(i).getValue().toLevel(List.copyOf(references)).ifPresent(levels::add);
    }
    return List.copyOf(levels);
  }

  private Optional<Level> toLevel(List<String> references) {
    Optional<FunctionCall> function =
        Optional.ofNullable(values.get(Keyword.FUNCTION))
            .map(call -> FunctionCall.parse(call.text(), call.position()));
    // A level that only calls a function has one row, for its wrappers and its children.
    SourceText sql =
        values.getOrDefault(
            Keyword.SQL,
            function.map(call -> SourceText.of("SELECT '_'", call.position())).orElse(null));
    if (sql == null || sql.text().isEmpty()) {
      return Optional.empty();
    }
    Map<Keyword, Template> wrappers = new EnumMap<>(Keyword.class);
    values.keySet().stream()
        .filter(keyword -> keyword.place() == Keyword.Place.WRAPPER)
        .forEach(keyword -> wrappers.put(keyword, template(keyword)));
    Template content = template(Keyword.CONTENT);
    content.constant().ifPresent(word -> Level.Content.of(word, content.position()));
    return Optional.of(
        new Level(
            references,
            SqlTemplate.parse(sql),
            Optional.ofNullable(values.get(Keyword.ALTSQL))
                .filter(text -> !text.text().isEmpty())
                .map(SqlTemplate::parse),
            wrappers,
            rowBegins(),
            template(values.containsKey(Keyword.DB) ? Keyword.DB : Keyword.DB_INDEX),
            content,
            unwrapped(),
            function,
            Optional.ofNullable(values.get(Keyword.TWIG)).map(Twig::new),
            levels(references.stream().map(reference -> reference + ".").toList())));
  }

  private List<Template> rowBegins() {
    SourceText alternating = values.get(Keyword.RBGD);
    SourceText begin = values.get(Keyword.RBEG);
    if (alternating == null || begin == null) {
      return List.of(template(Keyword.RBEG));
    }
    return Arrays.stream((alternating.text() + "|").split("\\|", 3))
        .limit(2)
        .map(half -> Template.parse(begin.text().replace("rbgd", half), begin.position()))
        .toList();
  }

  private Set<Integer> unwrapped() {
    SourceText list = values.get(Keyword.FSKIPWRAP);
    if (list == null || list.text().isEmpty()) {
      return Set.of();
    }
    if (!list.text().matches("[0-9]{1,4}+(?:\\s*+,\\s*+[0-9]{1,4}+)*+")) {
      throw new DefinitionException(
          list.position(), "fskipwrap takes a comma list of column numbers, such as 1,3.");
    }
    return Arrays.stream(list.text().split(","))
        .map(number -> Integer.valueOf(number.strip()))
        .collect(Collectors.toUnmodifiableSet());
  }

  private Template template(Keyword keyword) {
    SourceText value = values.get(keyword);
    return value == null ? Template.empty(position) : Template.parse(value);
  }

  private static boolean isNumber(String label) {
    return label.chars().allMatch(c -> c >= '0' && c <= '9');
  }
}
