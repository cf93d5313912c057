package qfq.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qfq.store.StoreKind;
import qfq.template.Node;
import qfq.template.Template;

/** Finds browser values that name no sanitize class, although they cannot be digits. */
final class DigitClass {
  private static final Pattern TEXT_NAME =
      Pattern.compile(
          "HTTP_.*|REMOTE_ADDR|REQUEST_(?:METHOD|URI)|QUERY_STRING|SERVER_NAME|Authorization|submit_reason|cookieQfq|(?i:e?-?mail)");
  private static final Pattern SEARCH =
      Pattern.compile("(?is)\\bLIKE\\s*+(?:CONCAT\\(\\s*+'%'\\s*+,\\s*+'|['\"]%)\\z");
  private static final Pattern EQUALS_WORD =
      Pattern.compile("(?i)['\"]\\s*+(?:=|!=|<>|IN\\s*+\\()\\s*+['\"][0-9]*+[^'\"0-9]");

  private DigitClass() {}

  /** {@code elements} bring a class of their own for their names. */
  static List<Finding> in(Template template, Set<String> elements) {
    List<Finding> findings = new ArrayList<>();
    List<Node> nodes = template.nodes();
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i) instanceof Node.StoreVariable variable
          && takesDigitsOnly(variable, elements)) {
        boolean isText =
            TEXT_NAME.matcher(variable.name().constant().orElse("")).matches()
                || !variable.defaultValue().constant().orElse("").matches("-?[0-9]*|NULL")
                || SEARCH.matcher(literal(nodes, i - 1)).find()
                || EQUALS_WORD.matcher(literal(nodes, i + 1)).lookingAt();
        if (isText) {
          findings.add(finding(variable));
        }
      }
    }
    return findings;
  }

  static List<Finding> ofFormKey(Template form) {
    return form.nodes().stream()
        .flatMap(
            node ->
                node instanceof Node.StoreVariable variable && takesDigitsOnly(variable, Set.of())
                    ? Stream.of(finding(variable))
                    : Stream.empty())
        .toList();
  }

  private static boolean takesDigitsOnly(Node.StoreVariable variable, Set<String> elements) {
    return !variable.sanitize().isGiven()
        && variable.stores().isGiven()
        && variable.name().constant().filter(name -> !elements.contains(name)).isPresent()
        && variable.stores().constant().orElse(List.of()).stream()
            .anyMatch(store -> store == StoreKind.CLIENT || store == StoreKind.LDAP);
  }

  private static Finding finding(Node.StoreVariable variable) {
    return Finding.warning(
        variable.position(),
        variable.source()
            + " lets only digits pass, and turns any text into !!digit!!. Name a sanitize class, such as alnumx or all.");
  }

  private static String literal(List<Node> nodes, int index) {
    return index >= 0 && index < nodes.size() && nodes.get(index) instanceof Node.Literal text
        ? text.text()
        : "";
  }
}
