package qfq.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.store.SanitizeClass;
import qfq.store.StoreKind;

/** Reads what stands between one pair of double braces. */
final class VariableSyntax {
  private static final int PARTS = 6;
  private static final Pattern ALIAS =
      Pattern.compile("\\s(?i:AS)\\s++['\"]?+(link|function|_[\\w.-]++)(?::(\\w))?+['\"]?+$");
  private static final Pattern NOT_A_NAME = Pattern.compile("[\"'(){};=<>,*!]");
  private static final Pattern FIRST_WORD =
      Pattern.compile("[\\s!]*+(?:\\[\\d++\\])?+([A-Za-z]{4,})\\s++\\S++\\s*+\\S");
  private static final Set<StoreKind> ASSIGNABLE =
      Set.of(StoreKind.RECORD, StoreKind.USER, StoreKind.VARS);

  private VariableSyntax() {}

  static Node sql(Template content) {
    boolean wantsRows = startsWith(content, "!");
    Template rest = wantsRows ? dropFirstCharacter(content) : content;
    Template database = Template.empty(content.position());
    if (startsWith(rest, "[")) {
      List<Template> parts = split(dropFirstCharacter(rest), ']', 2);
      database = parts.get(0);
      rest = TemplateParser.strip(parts.get(parts.size() - 1));
    }
    if (startsWith(rest, "!")) {
      wantsRows = true;
      rest = dropFirstCharacter(rest);
    }
    return new Node.SqlVariable(wantsRows, database, SqlTemplate.of(rest));
  }

  /** A variable that is not SQL; empty if the braces hold something else, such as JSON. */
  static Optional<Node> other(Template content, String source) {
    Matcher alias = ALIAS.matcher(literalAt(content, content.nodes().size() - 1));
    if (alias.find()) {
      return Optional.of(aliased(content, alias));
    }
    rejectMisspeltSql(content);
    List<Template> parts = split(content, ':', PARTS);
    Template name = TemplateParser.strip(parts.get(0));
    if (name.isEmpty()
        || name.nodes().stream()
            .anyMatch(
                node ->
                    node instanceof Node.Literal text && NOT_A_NAME.matcher(text.text()).find())) {
      return Optional.empty();
    }
    while (parts.size() < PARTS) {
      parts.add(Template.empty(content.position()));
    }
    return Optional.of(
        new Node.StoreVariable(
            name,
            new Option<>(parts.get(1), VariableSyntax::stores),
            new Option<>(parts.get(2), VariableSyntax::sanitizeClass),
            new Option<>(parts.get(3), Escapes::parse),
            unescapeColons(parts.get(4)),
            unescapeColons(parts.get(5)),
            source,
            content.position()));
  }

  private static Node aliased(Template content, Matcher alias) {
    Position position = content.position();
    List<Node> nodes = new ArrayList<>(content.nodes());
    int last = nodes.size() - 1;
    nodes.set(last, new Node.Literal(literalAt(content, last).substring(0, alias.start())));
    Template value = unquote(TemplateParser.strip(new Template(nodes, position)));
    String name = alias.group(1).replaceFirst("^_", "");
    if (alias.group(2) == null) {
      return new Node.ColumnVariable(value, name, position);
    }
    StoreKind store =
        StoreKind.of(alias.group(2).charAt(0))
            .filter(ASSIGNABLE::contains)
            .orElseThrow(
                () ->
                    new DefinitionException(
                        position, "a variable can be set in store R, U or V only."));
    return new Node.Assignment(value, name, store);
  }

  private static void rejectMisspeltSql(Template content) {
    Matcher first = FIRST_WORD.matcher(literalAt(content, 0));
    boolean looksLikeSql =
        first.lookingAt()
            && first.group(1).equals(first.group(1).toUpperCase(Locale.ROOT))
            && Spelling.closest(first.group(1), TemplateLexer.SQL_KEYWORDS).isPresent();
    if (looksLikeSql) {
      throw new DefinitionException(
          content.position(),
          Spelling.unknown("SQL keyword", first.group(1), TemplateLexer.SQL_KEYWORDS));
    }
  }

  private static List<StoreKind> stores(String letters, Position position) {
    List<StoreKind> stores = new ArrayList<>();
    for (int i = 0; i < letters.length(); i++) {
      String problem =
          "unknown store \"%s\" in \"%s\". The stores are B C D E F L M P R S T U V Y and 0."
              .formatted(letters.charAt(i), letters);
      stores.add(
          StoreKind.of(letters.charAt(i))
              .orElseThrow(() -> new DefinitionException(position, problem)));
    }
    return stores.isEmpty() ? StoreKind.DEFAULT_ORDER : List.copyOf(stores);
  }

  /** Empty stands for the check of the form element, which "pattern" and "auto" name too. */
  private static Optional<SanitizeClass> sanitizeClass(String name, Position position) {
    if (!name.isEmpty() && !SanitizeClass.names().contains(name)) {
      throw new DefinitionException(
          position, Spelling.unknown("sanitize class", name, SanitizeClass.names()));
    }
    return SanitizeClass.of(name);
  }

  /** Cuts the author's text at a separator that has no backslash before it. */
  private static List<Template> split(Template content, char separator, int limit) {
    List<Template> parts = new ArrayList<>();
    List<Node> current = new ArrayList<>();
    for (Node node : content.nodes()) {
      if (!(node instanceof Node.Literal literal)) {
        current.add(node);
        continue;
      }
      String text = literal.text();
      int copied = 0;
      for (int i = 0; i < text.length() && parts.size() < limit - 1; i++) {
        if (text.charAt(i) == separator && (i == 0 || text.charAt(i - 1) != '\\')) {
          current.add(new Node.Literal(text.substring(copied, i)));
          parts.add(new Template(TemplateParser.tidy(current), content.position()));
          current.clear();
          copied = i + 1;
        }
      }
      current.add(new Node.Literal(text.substring(copied)));
    }
    parts.add(new Template(TemplateParser.tidy(current), content.position()));
    return parts;
  }

  private static Template unescapeColons(Template part) {
    return new Template(
        part.nodes().stream()
            .map(
                node ->
                    node instanceof Node.Literal text
                        ? new Node.Literal(text.text().replace("\\:", ":"))
                        : node)
            .toList(),
        part.position());
  }

  private static Template unquote(Template value) {
    int last = value.nodes().size() - 1;
    for (String quote : List.of("'", "\"")) {
      String end = literalAt(value, last);
      if (startsWith(value, quote) && end.endsWith(quote) && (last > 0 || end.length() > 1)) {
        List<Node> nodes = new ArrayList<>(value.nodes());
        nodes.set(last, new Node.Literal(end.substring(0, end.length() - 1)));
        nodes.set(0, new Node.Literal(((Node.Literal) nodes.get(0)).text().substring(1)));
        return new Template(TemplateParser.tidy(nodes), value.position());
      }
    }
    return value;
  }

  private static Template dropFirstCharacter(Template content) {
    List<Node> nodes = new ArrayList<>(content.nodes());
    nodes.set(0, new Node.Literal(literalAt(content, 0).substring(1)));
    return TemplateParser.strip(new Template(nodes, content.position()));
  }

  private static boolean startsWith(Template content, String prefix) {
    return literalAt(content, 0).startsWith(prefix);
  }

  private static String literalAt(Template content, int index) {
    return !content.isEmpty() && content.nodes().get(index) instanceof Node.Literal literal
        ? literal.text()
        : "";
  }
}
