package qfq.form.element;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.form.key.Keys;
import qfq.form.language.Phrase;
import qfq.template.Evaluator;
import qfq.template.Node;
import qfq.template.Result;
import qfq.template.Template;
import qfq.text.Html;

/** {@code sqlValidate}: a query that must select an expected number of rows. */
public final class Validation {
  private final Node.@Nullable SqlVariable query;
  private final Template expected;
  private final Template message;

  Validation(Keys parameters) {
    List<Node> nodes = parameters.statement("sqlValidate").nodes();
    query = nodes.size() == 1 && nodes.get(0) instanceof Node.SqlVariable sql ? sql : null;
    if (query == null && !nodes.isEmpty()) {
      throw parameters.mistake("sqlValidate", "one query is needed here. Write {{SELECT ...}}.");
    }
    expected = parameters.template("expectRecords");
    message = parameters.template("messageFail");
  }

  /** The message for the visitor, if the check fails. */
  public Optional<String> failure(Evaluator evaluator) {
    if (query == null) {
      return Optional.empty();
    }
    String count;
    try (Result result = evaluator.execute(query.sql(), evaluator.database(query.database()))) {
      count = String.valueOf(result.rows().total());
    }
    String allowed = expected.isEmpty() ? "1" : evaluator.text(expected).replace(" ", "");
    if (!allowed.matches("[0-9]++(,[0-9]++)*+")) {
      throw new DefinitionException(
          expected.position(), "\"" + allowed + "\" is not a list of numbers.");
    }
    if (List.of(allowed.split(",", -1)).contains(count)) {
      return Optional.empty();
    }
    return Optional.of(
        message.isEmpty()
            ? Phrase.VALIDATION.in(evaluator)
            : Html.decodeStored(evaluator.text(message)));
  }
}
