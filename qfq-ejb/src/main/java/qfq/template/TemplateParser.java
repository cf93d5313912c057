package qfq.template;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.text.SourceText;

/** Builds the tree of a template. What a variable is depends on the author's text alone. */
final class TemplateParser {
  /** Above any value of the setting maxNesting; it only keeps the stack safe. */
  private static final int MAX_DEPTH = 200;

  private final SourceText source;
  private final Iterator<TemplateLexer.Token> tokens;
  private int end;

  TemplateParser(SourceText source) {
    this.source = source;
    this.tokens = TemplateLexer.tokens(source.text()).iterator();
  }

  Template parse() {
    return new Template(nodes(null, 0), source.position());
  }

  /** The template without the white space at its ends. */
  static Template strip(Template template) {
    List<Node> nodes = new ArrayList<>(template.nodes());
    if (!nodes.isEmpty() && nodes.get(0) instanceof Node.Literal first) {
      nodes.set(0, new Node.Literal(first.text().stripLeading()));
    }
    if (!nodes.isEmpty() && nodes.get(nodes.size() - 1) instanceof Node.Literal last) {
      nodes.set(nodes.size() - 1, new Node.Literal(last.text().stripTrailing()));
    }
    return new Template(tidy(nodes), template.position());
  }

  /** Joins neighbouring literals and drops empty ones. */
  static List<Node> tidy(List<Node> nodes) {
    List<Node> tidy = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Node node : nodes) {
      if (node instanceof Node.Literal literal) {
        text.append(literal.text());
      } else {
        addText(tidy, text);
        tidy.add(node);
      }
    }
    addText(tidy, text);
    return List.copyOf(tidy);
  }

  private static void addText(List<Node> nodes, StringBuilder text) {
    if (!text.isEmpty()) {
      nodes.add(new Node.Literal(text.toString()));
      text.setLength(0);
    }
  }

  private List<Node> nodes(TemplateLexer.@Nullable Token opener, int depth) {
    List<Node> nodes = new ArrayList<>();
    while (tokens.hasNext()) {
      TemplateLexer.Token token = tokens.next();
      end = token.end();
      switch (token.type()) {
        case TEXT -> nodes.add(new Node.Literal(source.text().substring(token.start(), end)));
        case OPEN, OPEN_SQL -> nodes.addAll(variable(token, depth + 1));
        case CLOSE -> {
          return tidy(nodes);
        }
      }
    }
    if (opener != null) {
      String text = source.text();
      String start = text.substring(opener.start(), Math.min(text.length(), opener.start() + 40));
      String hint =
          opener.type() == TemplateLexer.Type.OPEN_SQL ? ", or a quote inside it is not" : "";
      throw new DefinitionException(
          source.positionAt(opener.start()),
          "the variable " + start + " is not closed with }}" + hint + ".");
    }
    return tidy(nodes);
  }

  private List<Node> variable(TemplateLexer.Token opener, int depth) {
    Position position = source.positionAt(opener.start());
    if (depth > MAX_DEPTH) {
      throw Evaluator.tooDeep(position);
    }
    Template content = new Template(nodes(opener, depth), position);
    if (opener.type() == TemplateLexer.Type.OPEN_SQL) {
      return List.of(VariableSyntax.sql(strip(content)));
    }
    Optional<Node> variable =
        VariableSyntax.other(strip(content), source.text().substring(opener.start(), end));
    if (variable.isPresent()) {
      return List.of(variable.get());
    }
    List<Node> text = new ArrayList<>(content.nodes());
    text.add(0, new Node.Literal("{{"));
    text.add(new Node.Literal("}}"));
    return text;
  }
}
