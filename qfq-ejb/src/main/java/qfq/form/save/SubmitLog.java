package qfq.form.save;

import jakarta.json.Json;
import jakarta.json.JsonBuilderFactory;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import qfq.error.Position;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Visit;

/**
 * Writes {@code FormSubmitLog}: with the save, which spares a commit, or else after its failure.
 */
final class SubmitLog {
  private static final String HIDDEN = "***";
  private static final String RETYPE = "RETYPE";
  // Json looks its provider up anew at each call.
  private static final JsonBuilderFactory JSON = Json.createBuilderFactory(Map.of());

  private final SqlSession sql;
  private final Optional<Sql> insert;

  SubmitLog(Submission submission, Visit visit) {
    sql = visit.sql();
    boolean off =
        submission
            .call()
            .form()
            .option("formSubmitLogMode", visit.settings(), "all")
            .equals("none");
    insert = off ? Optional.empty() : Optional.of(entry(submission, visit));
  }

  void write() {
    insert.ifPresent(entry -> sql.log().onlyFailures(() -> sql.update(Databases.PRIMARY, entry)));
  }

  private static Sql entry(Submission submission, Visit visit) {
    Form form = submission.call().form();

    Map<String, Object> data = new TreeMap<>();
    submission
        .values()
        .forEach(
            (input, typed) ->
                // Only what belongs to an element: under any other name there could be a password.
                form.element(input)
                    .or(() -> ofMultiRow(input, form))
                    .ifPresent(
                        element ->
                            data.put(
                                input,
                                isSecret(element.name(), form)
                                    ? HIDDEN
                                    : element.control().unchecked(typed))));
    Map<String, Object> sip = new TreeMap<>();
    visit
        .sip()
        .ifPresent(
            link ->
                link.parameters()
                    .forEach(
                        (name, value) -> sip.put(name, isSecret(name, form) ? HIDDEN : value)));
    Stores stores = visit.stores();
    return Sql.filled(
        "INSERT INTO FormSubmitLog (formId, formName, recordId, feUser, pageId, sessionId, clientIp, userAgent, sipData, formData)"
            + " VALUES (%s, %s, LEFT(%s, 500), %s, %s, %s, LEFT(%s, 64), LEFT(%s, 1000), %s, LEFT(%s, 4000000))",
        Position.of("FormSubmitLog"),
        form.id(),
        form.name(),
        submission.call().key(),
        visit.visitor().name(),
        "0" + stores.text(StoreKind.TYPO3, "pageId"),
        visit.session().publicId(),
        stores.text(StoreKind.CLIENT, "REMOTE_ADDR"),
        stores.text(StoreKind.CLIENT, "HTTP_USER_AGENT"),
        JSON.createObjectBuilder(sip).build(),
        JSON.createObjectBuilder(data).build());
  }

  private static Optional<Element> ofMultiRow(String input, Form form) {
    return form.elements().stream()
        .filter(element -> form.isMulti() && input.startsWith(element.name() + "-"))
        .max(Comparator.comparingInt(element -> element.name().length()));
  }

  private static boolean isSecret(String name, Form form) {
    String first =
        name.endsWith(RETYPE) ? name.substring(0, name.length() - RETYPE.length()) : name;
    return form.parameters().list("doNotLogColumn").contains(first)
        || form.element(name).filter(element -> element.control().isSecret()).isPresent();
  }
}
