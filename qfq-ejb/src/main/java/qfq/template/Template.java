package qfq.template;

import java.util.List;
import java.util.Optional;
import qfq.error.Position;
import qfq.text.SourceText;

/** Text with variables, parsed once. Immutable. */
public record Template(List<Node> nodes, Position position) {
  public static Template parse(SourceText source) {
    return new TemplateParser(source).parse();
  }

  public static Template parse(String text, Position position) {
    return parse(SourceText.of(text, position));
  }

  public static Template empty(Position position) {
    return new Template(List.of(), position);
  }

  public boolean isEmpty() {
    return nodes.isEmpty();
  }

  /** The text, if there is no variable in it. */
  public Optional<String> constant() {
    if (nodes.isEmpty()) {
      return Optional.of("");
    }
    return nodes.size() == 1 && nodes.get(0) instanceof Node.Literal literal
        ? Optional.of(literal.text())
        : Optional.empty();
  }

  /** The query, if the template is one {@code {{!SELECT ...}}} and nothing else. */
  public Optional<Node.SqlVariable> rowQuery() {
    Template bare = TemplateParser.strip(this);
    return bare.nodes.size() == 1
            && bare.nodes.get(0) instanceof Node.SqlVariable sql
            && sql.wantsRows()
        ? Optional.of(sql)
        : Optional.empty();
  }
}
