package qfq.report.link;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Origin;
import qfq.store.Value;

/** The definition of one link: its qualifiers and their values. */
public final class Link {
  private static final Set<String> DOWNLOAD_MODES = Set.of("m:file", "m:pdf", "m:zip", "m:excel");
  private static final Set<Qualifier> SOURCES =
      EnumSet.of(Qualifier.FILE, Qualifier.PAGE, Qualifier.PARAMETERS, Qualifier.URL);

  private final Map<Qualifier, Value> qualifiers = new EnumMap<>(Qualifier.class);
  private final List<Map.Entry<Qualifier, Value>> sources = new ArrayList<>(1);
  private final Position position;

  private Link(Position position) {
    this.position = position;
  }

  /** Reads {@code p:page|t:text|...}. */
  public static Link parse(Value definition, Position position) {
    return of(
        Arguments.split(definition, '|', Arguments.StoredSyntax.AT_EACH_ARGUMENT),
        definition,
        position);
  }

  /** Reads those arguments of a definition that are qualifiers. */
  public static Link of(List<Value> arguments, Value definition, Position position) {
    Link link = new Link(position);
    arguments.forEach(argument -> link.add(argument.strip(), definition));
    return link;
  }

  /** Reads values without letters, which stand for the qualifiers in the given order. */
  public static Link positional(Value definition, List<Qualifier> order, Position position) {
    Link link = new Link(position);
    List<Value> arguments = Arguments.split(definition, '|', Arguments.StoredSyntax.AT_THE_START);
    if (arguments.size() > order.size()) {
      throw link.mistake(
          "\"%s\" has more than %d parts. Write a bar in a text as \\|."
              .formatted(definition, order.size()));
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (!arguments.get(i).text().isBlank()) {
        link.qualifiers.put(order.get(i), arguments.get(i).strip());
      }
    }
    return link;
  }

  public boolean has(Qualifier qualifier) {
    return qualifiers.containsKey(qualifier);
  }

  public Value value(Qualifier qualifier) {
    return qualifiers.getOrDefault(qualifier, Value.EMPTY);
  }

  public String text(Qualifier qualifier) {
    return value(qualifier).text();
  }

  /** Whether a switch such as {@code s} is given, and not as {@code s:0}. */
  public boolean isOn(Qualifier qualifier) {
    return has(qualifier) && !text(qualifier).equals("0");
  }

  /** Sets a qualifier unless the definition has it. */
  public void preset(Qualifier qualifier, String value) {
    qualifiers.putIfAbsent(qualifier, Value.author(value));
  }

  /** A copy in which the qualifier has this value. */
  public Link with(Qualifier qualifier, String value) {
    Link copy = new Link(position);
    copy.qualifiers.putAll(qualifiers);
    copy.sources.addAll(sources);
    copy.qualifiers.put(qualifier, Value.author(value));
    return copy;
  }

  /** A copy that looks the same and has another target. */
  public Link leadingTo(String url) {
    Link copy = with(Qualifier.URL, url);
    List.of(Qualifier.PAGE, Qualifier.MAIL, Qualifier.PARAMETERS, Qualifier.SIP, Qualifier.DELETE)
        .forEach(copy.qualifiers::remove);
    return copy;
  }

  /** The qualifiers that a download may repeat, in their order. */
  List<Map.Entry<Qualifier, Value>> sources() {
    return sources;
  }

  DefinitionException mistake(String problem) {
    return new DefinitionException(position, problem);
  }

  /** Older versions of QFQ wrote the file and the mode of a download in lower case. */
  private static String modern(String letter, String argument) {
    return letter.equals("f")
        ? "F"
        : letter.equals("m") && DOWNLOAD_MODES.contains(argument) ? "M" : letter;
  }

  private void add(Value argument, Value definition) {
    if (argument.isEmpty()) {
      return;
    }
    int colon = Arguments.indexOf(argument, ':');
    Value letter = colon < 0 ? argument : argument.substring(0, colon);
    Qualifier qualifier = Qualifier.of(modern(letter.text(), argument.text())).orElse(null);
    if (qualifier == null || letter.origin() != Origin.AUTHOR) {
      throw mistake(
          "unknown link qualifier \"%s\" in \"%s\". Write a bar in a text as \\|, or use QBAR()."
              .formatted(letter, definition));
    }

    Value value = colon < 0 ? Value.EMPTY : argument.substring(colon + 1);
    Value earlier = qualifiers.put(qualifier, value);
    if (SOURCES.contains(qualifier)) {
      sources.add(Map.entry(qualifier, value));
    } else if (earlier != null && qualifier == Qualifier.ATTRIBUTE) {
      qualifiers.put(qualifier, Value.join(List.of(earlier, Value.author(" "), value)));
    } else if (earlier != null) {
      throw mistake(
          "the link qualifier \"%s\" is given twice in \"%s\".".formatted(letter, definition));
    }
  }
}
