package qfq.form.save;

import java.util.List;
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
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.sql.StatementException;
import qfq.store.Visit;

/** Puts the database's objections to a record into plain words. */
final class Constraints {
  private static final int SIGNAL = 1644;
  private static final Pattern COLUMN =
      Pattern.compile(
          "FOREIGN KEY \\(`([^`]+)`|for key '([^']+)'$|[Cc]olumn '([^']+)'|`([^`]+)` at row"
              + "|CONSTRAINT `[^`]*\\.([^`]+)` failed");

  private Constraints() {}

  /** A refusal if the data is at fault; otherwise the failure itself, which is the author's. */
  static QfqException explain(StatementException failure, Visit visit) {
    return message(failure, visit)
        .<QfqException>map(message -> new Refusal(reason(failure), message))
        .orElse(failure);
  }

  /** As above, with the message beside the field that caused it, if that can be told. */
  static QfqException explain(StatementException failure, OpenRecord open) {
    Optional<String> message = message(failure, open.visit());
    // A column of a slave table may have the name of an element that has nothing to do with it.
    Optional<String> name =
        columnOf(failure, open.form())
            .filter(unused -> failure.position().equals(open.form().position()))
            .flatMap(open.form()::element)
            .map(Element::name);
    return message.isPresent() && name.isPresent()
        ? new InvalidSubmission(
            reason(failure), Map.of(name.get(), message.get()), List.of(name.get()), open)
        : explain(failure, open.visit());
  }

  private static Optional<String> message(StatementException failure, Visit visit) {
    if (failure.code() == SIGNAL) {
      return Optional.of(failure.databaseMessage());
    }
    Phrase phrase =
        switch (failure.code()) {
          case 1062 -> Phrase.DUPLICATE;
          case 1451 -> Phrase.STILL_USED;
          case 1452 -> Phrase.NO_PARENT;
          case 1406 -> Phrase.CUT;
          case 1264 -> Phrase.RANGE;
          case 1048 -> Phrase.MISSING;
          case 1265, 1292, 1366, 1416 -> Phrase.UNFIT;
          case 4025 -> Phrase.RULE;
          case 1205, 1213 -> Phrase.BUSY;
          default -> null;
        };
    return Optional.ofNullable(phrase).map(found -> found.in(visit));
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
