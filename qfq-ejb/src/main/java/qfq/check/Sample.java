package qfq.check;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.sql.Sql;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Node;
import qfq.template.SqlTemplate;

/** An author's statement with a stand-in for each variable, so that it can be prepared. */
final class Sample {
  private static final Pattern NAME_FOLLOWS =
      Pattern.compile("(?is)(?:\\b(?:FROM|JOIN|INTO|UPDATE|TABLE|CALL|AS)\\s++|[\\w.$@])\\z");
  private static final Pattern NAME_GOES_ON = Pattern.compile("[\\w.($]");
  private static final Pattern DIRECTION =
      Pattern.compile(
          "(?is)\\bORDER\\s++BY\\b.*[\\w`]\\s++\\z(?<!\\b(?:BY|LIMIT|OFFSET)\\s{1,20})");

  private Sample() {}

  /** Empty if a variable gives the statement its shape, as a table's name or as SQL. */
  static Optional<Sql> of(SqlTemplate sql, Visit visit) {
    List<Node> variables =
        sql.template().nodes().stream().filter(node -> !(node instanceof Node.Literal)).toList();
    List<String> texts = sql.plan().texts();
    StringBuilder text = new StringBuilder(texts.get(0));
    for (int i = 0; i < variables.size(); i++) {
      String next = texts.get(i + 1);
      Node variable = variables.get(i);
      boolean backticked = text.chars().filter(c -> c == '`').count() % 2 == 1;
      boolean isName =
          backticked
              || (sql.plan().isBare(i)
                  && (NAME_FOLLOWS.matcher(text).find()
                      || NAME_GOES_ON.matcher(next).lookingAt()
                      || DIRECTION.matcher(text).find()));
      Optional<String> setting = setting(variable, visit).filter(value -> value.matches("\\w+"));
      if (isName ? setting.isEmpty() : sql.plan().isBare(i) && mayBeSql(variable, visit)) {
        return Optional.empty();
      }
      text.append(isName ? setting.orElseThrow() : "1").append(next);
    }
    return Optional.of(Sql.of(text.toString(), sql.position()));
  }

  /** The value of a variable that reads a setting, if that takes no evaluation. */
  static Optional<String> setting(Node node, Visit visit) {
    if (node instanceof Node.StoreVariable variable
        && variable.stores().constant().equals(Optional.of(List.of(StoreKind.SYSTEM)))) {
      return variable
          .name()
          .constant()
          .map(name -> visit.stores().find(StoreKind.SYSTEM, name))
          .map(Value::text)
          .filter(text -> !text.contains("{{"));
    }
    return Optional.empty();
  }

  private static boolean mayBeSql(Node node, Visit visit) {
    return node instanceof Node.StoreVariable variable
        ? variable.source().matches("(?s)[^:]*:[^:]*:[^:]*:[^:]*-.*")
        : visit.settings().isOn(Setting.TRUST_STORED_TEXT);
  }
}
