package qfq.endpoint;

import static qfq.text.JsonText.JSON;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.Map;
import qfq.config.Setting;
import qfq.error.DefinitionException;
import qfq.form.definition.FormCatalog;
import qfq.form.definition.FormRepository;
import qfq.page.Visits;
import qfq.store.Visit;

/** Describes the forms that are endpoints, as OpenAPI 3.0. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class OpenApi {
  @Inject private Visits visits;
  @Inject private FormRepository repository;
  @Inject private FormCatalog forms;

  /** The document, for endpoints below the given URL. */
  public String document(String serverUrl) {
    JsonObjectBuilder paths = JSON.createObjectBuilder();
    List<String> names = repository.names();
    try (Visit visit = visits.internal()) {
      names.forEach(name -> pathsOf(name, visit).forEach(paths::add));
      return JSON.createObjectBuilder()
          .add("openapi", "3.0.3")
          .add(
              "info",
              JSON.createObjectBuilder()
                  .add("title", visit.settings().text(Setting.APP_TITLE))
                  .add("version", visit.settings().text(Setting.APP_VERSION)))
          .add(
              "servers",
              JSON.createArrayBuilder().add(JSON.createObjectBuilder().add("url", serverUrl)))
          .add("paths", paths)
          .add("components", components())
          .build()
          .toString();
    }
  }

  /** A form with a mistake is left out. Its mistake is reported where it is loaded. */
  private Map<String, JsonObject> pathsOf(String name, Visit visit) {
    try {
      return forms
          .find(name, visit)
          .map(form -> new Operations(form, visit).paths())
          .orElse(Map.of());
    } catch (DefinitionException mistake) {
      return Map.of();
    }
  }

  private static JsonObjectBuilder components() {
    JsonObjectBuilder problem =
        JSON.createObjectBuilder()
            .add("description", "Refused or failed")
            .add("content", Operations.content("application/problem+json", Schemas.problem()));
    return JSON.createObjectBuilder()
        .add("responses", JSON.createObjectBuilder().add("problem", problem))
        .add(
            "securitySchemes",
            JSON.createObjectBuilder().add("token", Schemas.type("http").add("scheme", "bearer")));
  }
}
