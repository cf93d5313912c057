package qfq.endpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qfq.form.definition.Form;
import qfq.form.definition.RestToken;
import qfq.form.record.FormCall;
import qfq.report.column.SpecialColumns;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.template.Template;
import qfq.text.Tokens;

/** A form, as one REST request has reached it. */
public record Endpoint(Form form, RestPath path, Visit visit) {
  /** The HTTP methods that the form offers on a record, or on the list. */
  static List<String> methods(Form form, boolean onRecord) {
    List<String> methods = new ArrayList<>();
    for (String offered : form.columns().list("restMethod")) {
      methods.addAll(
          switch (offered) {
            case "get" -> List.of("GET", "HEAD");
            case "post" -> onRecord ? List.of() : List.of("POST");
            case "put" -> onRecord ? List.of("PUT", "PATCH") : List.of();
            default -> onRecord ? List.of("DELETE") : List.<String>of();
          });
    }
    methods.add("OPTIONS");
    return methods;
  }

  public List<String> methods() {
    return methods(form, path.namesRecord());
  }

  /** Whether the client has sent the form's {@code restToken}, if the form has one. */
  public boolean admitsClient() {
    String given = visit.stores().text(StoreKind.CLIENT, "Authorization");
    visit.sql().conceal(given);
    if (!form.parameters().has("restToken")) {
      return true;
    }
    Optional<String> hash = RestToken.hashIn(form.parameters());
    if (hash.isPresent()) {
      return !given.isEmpty() && Tokens.same(hash.get(), Tokens.fingerprint(given));
    }
    Evaluator evaluator =
        new Evaluator(Scope.of(visit, SpecialColumns.ALL).withDatabase(form.table().database()));
    // A variable that is not found stays as typed, which anyone could send.
    String expected =
        evaluator.valueIfFound(form.parameters().template("restToken")).map(Value::text).orElse("");
    return !expected.isEmpty()
        && Tokens.same(Tokens.fingerprint(expected), Tokens.fingerprint(given));
  }

  FormCall call() {
    return FormCall.ofRest(form, path.key());
  }

  /** The query of a parameter. A form without it does not offer that kind of GET. */
  Template query(String key) {
    Template query = form.parameters().template(key);
    if (query.isEmpty()) {
      throw RestPath.unknown();
    }
    return query;
  }
}
