package qfq.endpoint;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.json.JsonObjectBuilder;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.error.Refusal;
import qfq.form.action.Phase;
import qfq.form.definition.Form;
import qfq.form.definition.FormCatalog;
import qfq.form.load.FormLoader;
import qfq.form.record.OpenRecord;
import qfq.form.save.FormSaver;
import qfq.form.save.Submission;
import qfq.form.save.Transactions;
import qfq.page.Visits;
import qfq.sql.Column;
import qfq.store.BrowserSession;
import qfq.store.Location;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Template;
import qfq.template.Window;
import qfq.text.JsonText;

/** The door for REST. It reads through the form's load, and writes through its save. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Endpoints {
  private static final String NO_VERSION = "none";

  @Inject private Visits visits;
  @Inject private FormCatalog forms;

  @Inject private Transactions transactions;
  // Plain objects: behind this door, the container's calls would add nothing but time.
  private final FormLoader loader = new FormLoader();
  private final FormSaver saver = new FormSaver();

  @PostConstruct
  void connect() {
    saver.use(transactions);
  }

  /** Finds the form and fills the stores. The caller closes the endpoint's visit. */
  public Endpoint open(RestPath path, String base, Store request) {
    // A session that no browser holds: it ends with the request.
    Visit visit =
        visits.open(
            Optional.empty(),
            new BrowserSession(),
            new Location(base, Location.HOME, ""),
            request,
            Optional.empty());
    try {
      Form form =
          forms
              .find(path.form(), visit)
              .filter(found -> !found.columns().text("restMethod").isEmpty())
              .orElseThrow(RestPath::unknown);
      Stores stores = visit.stores();
      path.variables(form.parameters().list("restParam"))
          .forEach((name, value) -> stores.put(StoreKind.CLIENT, name, Value.browser(value)));
      stores.put(StoreKind.TYPO3, "form", Value.stored(form.name()));
      stores.put(StoreKind.TYPO3, "r", Value.browser(form.key().plain(path.key())));
      return new Endpoint(form, path, visit);
    } catch (RuntimeException e) {
      visit.close();
      throw e;
    }
  }

  /** The caller closes the listing. */
  public Listing list(Endpoint endpoint, Window window) {
    Template query = endpoint.query("restSqlList");
    Window andOneMore =
        window.limit() == Long.MAX_VALUE ? window : new Window(window.offset(), window.limit() + 1);
    // A statement of afterLoad beside an open result would pull all its rows into memory.
    Evaluator evaluator = loader.read(endpoint.call(), endpoint.visit(), OpenRecord::evaluator);
    return new Listing(evaluator.rows(query, andOneMore), endpoint.form(), window.limit());
  }

  public Answer read(Endpoint endpoint, Format format) {
    Template query = endpoint.query("restSqlData");
    if (query.rowQuery().filter(sql -> RecordQuery.serves(endpoint.form(), sql)).isPresent()) {
      return new RecordQuery(endpoint).answer(query, format).orElseThrow(Endpoints::noRecord);
    }
    return loader.read(
        endpoint.call(),
        endpoint.visit(),
        open -> {
          String body = firstRow(query, open, format).orElseThrow(Endpoints::noRecord);
          return new Answer(open.key(), body, Answer.tagOf(open.record(), body));
        });
  }

  /** Creates or changes a record. {@code ifMatch} is that header, or empty. */
  public Answer write(Endpoint endpoint, JsonBody body, String ifMatch) {
    Form form = endpoint.form();
    Visit visit = endpoint.visit();
    visit.stores().fallBack(StoreKind.CLIENT, body::find);
    Submission submission =
        new Submission(
            endpoint.call(),
            body.valuesFor(form, visit),
            version(endpoint, ifMatch),
            "",
            Map.of(),
            body.members());
    return saver.save(
        submission,
        visit,
        saved -> {
          Template custom = form.parameters().template("restSqlPostPut");
          Optional<String> row =
              custom.isEmpty() ? Optional.empty() : firstRow(custom, saved, Format.JSON);
          return new Answer(
              saved.key(),
              row.orElseGet(() -> idOf(form, saved.key())),
              endpoint.path().namesRecord() ? tagAfterChange(endpoint, saved) : "");
        });
  }

  public Answer delete(Endpoint endpoint, String ifMatch) {
    saver.delete(endpoint.call(), version(endpoint, ifMatch), endpoint.visit());
    return new Answer(endpoint.path().key(), idOf(endpoint.form(), endpoint.path().key()), "");
  }

  /** The version that the save must find. The pipeline compares it under the row's lock. */
  private static String version(Endpoint endpoint, String ifMatch) {
    if (ifMatch.isBlank() || ifMatch.strip().equals("*") || !endpoint.path().namesRecord()) {
      return "";
    }
    List<String> named = Answer.versionsIn(ifMatch);
    String candidate =
        named.size() > 1
            ? endpoint.form().records(endpoint.visit()).read(endpoint.path().key()).tag()
            : named.stream().findFirst().orElse(NO_VERSION);
    return named.contains(candidate) ? candidate : NO_VERSION;
  }

  /** The tag that a GET would now give. */
  private static String tagAfterChange(Endpoint endpoint, OpenRecord saved) {
    Template query = endpoint.form().parameters().template("restSqlData");
    // Such a query may need what only the load's actions provide.
    boolean runsAlone =
        !query.isEmpty()
            && endpoint.form().actions().stream()
                .noneMatch(action -> action.type().phases().contains(Phase.BEFORE_LOAD));
    return Answer.tagOf(
        saved.record(), runsAlone ? firstRow(query, saved, Format.JSON).orElse("") : "");
  }

  private static Optional<String> firstRow(Template query, OpenRecord open, Format format) {
    try (Result result = open.evaluator().rows(query)) {
      return format.one(new TypedRows(result, open.form()));
    }
  }

  private static Refusal noRecord() {
    return new Refusal(Refusal.Reason.NOT_FOUND, "This record does not exist.");
  }

  private static String idOf(Form form, String key) {
    JsonObjectBuilder id = JsonText.JSON.createObjectBuilder();
    List<Column> columns = form.key().columns();
    String plain = form.key().plain(key);
    String value = columns.size() == 1 ? columns.get(0).family().toRest(plain) : plain;
    return (Schemas.hasNumericKey(form) ? id.add("id", new BigInteger(value)) : id.add("id", value))
        .build()
        .toString();
  }
}
