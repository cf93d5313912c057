package qfq.template;

import java.util.List;
import java.util.function.UnaryOperator;
import qfq.error.DefinitionException;
import qfq.store.StoreKind;
import qfq.text.Html;

/** Evaluates templates into the parts of an LDAP request, in which a value stays a value. */
public final class LdapText {
  private final Evaluator evaluator;

  public LdapText(Evaluator outer) {
    // The context escapes here, so a default letter must not do it a second time.
    this.evaluator = new Evaluator(outer.scope().withEscapeDefault("m"));
  }

  /** A value as it stands in a filter. */
  public static String escaped(String value) {
    return Escapes.ldapFilter(value);
  }

  /** A filter. Each value is escaped once, with or without the letter {@code l}. */
  public String filter(Template template) {
    return write(template, 'l', UnaryOperator.identity());
  }

  /**
   * As {@link #filter(Template)}, with the term in place of each of the author's question marks.
   */
  public String filter(Template template, String term) {
    return write(template, 'l', text -> text.replace("?", escaped(term)));
  }

  /** A DN. Each value is escaped once, with or without {@code L}; a setting may be a whole DN. */
  public String name(Template template) {
    return write(template, 'L', UnaryOperator.identity());
  }

  /** A server's address. It gets the bind credentials, so no data may choose it. */
  public String server(Template template) {
    if (!template.nodes().stream()
        .allMatch(node -> node instanceof Node.Literal || isSetting(node))) {
      throw new DefinitionException(
          template.position(),
          "an LDAP server is named in the definition, or by a setting such as {{directory:Y}}.");
    }
    return evaluator.text(template).strip();
  }

  private String write(Template template, char letter, UnaryOperator<String> authored) {
    StringBuilder text = new StringBuilder();
    for (Node node : template.nodes()) {
      String letters =
          node instanceof Node.StoreVariable variable
              ? variable.escapes().resolve(evaluator).letters()
              : "";
      boolean isCode = node instanceof Node.Literal || letters.contains("-");
      evaluator.emit(
          new Template(List.of(node), template.position()),
          true,
          piece -> {
            String given = Evaluator.valueOf(piece).text();
            // A form stores an apostrophe as an entity, and the directory does not.
            String value = piece instanceof Piece.Data ? Html.decodeStored(given) : given;
            if (piece instanceof Piece.Code && isCode) {
              text.append(authored.apply(value));
            } else if (letter == 'L') {
              text.append(
                  letters.contains("L") || isSetting(node) ? value : Escapes.ldapName(value));
            } else {
              // The letter has passed over the value, but not over a text for a violation.
              text.append(
                  letters.contains("l")
                      ? escaped(value).replaceAll("\\\\5c(?=[0-9a-f]{2})", "\\\\")
                      : escaped(value));
            }
          });
    }
    return text.toString().strip();
  }

  private boolean isSetting(Node node) {
    return node instanceof Node.StoreVariable variable
        && variable.stores().resolve(evaluator).stream()
            .allMatch(store -> store == StoreKind.SYSTEM || store.answersEveryName());
  }
}
