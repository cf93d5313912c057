package qfq.endpoint;

import java.util.ArrayList;
import java.util.List;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.store.Visit;
import qfq.template.Template;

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
