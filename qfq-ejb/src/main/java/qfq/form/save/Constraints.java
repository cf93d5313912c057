package qfq.form.save;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.sql.StatementException;
import qfq.template.Evaluator;

/** Puts the database's objections to a record into plain words. */
final class Constraints {
  private static final int SIGNAL = 1644;
  private static final Pattern COLUMN =
      Pattern.compile(
          "FOREIGN KEY \\(`([^`]+)`|for key '([^']+)'$|[Cc]olumn '([^']+)'|`([^`]+)` at row");

  private Constraints() {}

  /** A refusal if the data is at fault; otherwise the failure itself, which is the author's. */
  static QfqException explain(StatementException failure) {
    return message(failure)
        .<QfqException>map(message -> new Refusal(reason(failure), message))
        .orElse(failure);
  }

  /** As above, with the message beside the field that caused it, if that can be told. */
  static QfqException explain(StatementException failure, Form form, Evaluator evaluator) {
    Optional<String> message = message(failure);
    Optional<Element> element =
        columnOf(failure, form)
            .flatMap(
                column ->
                    form.elements().stream()
                        .filter(each -> each.name().equalsIgnoreCase(column))
                        .findFirst());
    return message.isPresent() && element.isPresent()
        ? new InvalidSubmission(
            reason(failure), Map.of(element.get().name(), message.get()), evaluator, form)
        : explain(failure);
  }

  private static Optional<String> message(StatementException failure) {
    return Optional.ofNullable(
        switch (failure.code()) {
          case 1062 -> "Another record already has this value.";
          case 1451 -> "Other records still refer to this one.";
          case 1452 -> "This refers to a record that does not exist.";
          case 1406 -> "This text is too long to be stored.";
          case 1264 -> "This number is out of range.";
          case 1048 -> "A value is missing.";
          case 1265, 1292, 1366 -> "This value cannot be stored here.";
          case 4025 -> "These values break a rule of the table.";
          case 1205, 1213 -> "Someone else is changing the same data. Please try again.";
          case SIGNAL -> failure.databaseMessage();
          default -> null;
        });
  }

  private static Refusal.Reason reason(StatementException failure) {
    return Set.of(1062, 1451, 1452, 1205, 1213).contains(failure.code())
        ? Refusal.Reason.CONFLICT
        : Refusal.Reason.INVALID;
  }

  private static Optional<String> columnOf(StatementException failure, Form form) {
    Matcher named = COLUMN.matcher(failure.databaseMessage());
    if (!named.find()) {
      return Optional.empty();
    }
    return IntStream.rangeClosed(1, named.groupCount())
        .mapToObj(named::group)
        .filter(Objects::nonNull)
        .findFirst()
        .map(
            name ->
                named.group(2) == null
                    ? name
                    : form.table().uniqueColumns().getOrDefault(name, name));
  }
}
