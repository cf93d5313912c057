package qfq.it.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import java.io.IOException;
import java.util.Locale;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/** Holds real answers against the server's OpenAPI document. */
final class Contract {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final JsonSchemaFactory SCHEMAS =
      JsonSchemaFactory.getInstance(
          SpecVersion.VersionFlag.V4,
          builder ->
              builder
                  .metaSchema(OpenApi30.getInstance())
                  .defaultMetaSchemaIri(OpenApi30.getInstance().getIri()));

  private final JsonNode document;

  Contract() throws IOException {
    document = JSON.readTree(new Visitor().get("rest/openapi.json").body());
  }

  void check(String method, Response response) throws IOException {
    if (!response.header("Content-Type").contains("json") || method.equals("HEAD")) {
      return;
    }
    JsonNode schema =
        response.status() >= 400
            ? document.at("/components/responses/problem/content/application~1problem+json/schema")
            : operation(method, response)
                .at("/responses/" + response.status() + "/content/application~1json/schema");
    assertThat(schema.has("type")).as("a schema for %s %s", method, response.uri()).isTrue();
    SchemaValidatorsConfig config =
        SchemaValidatorsConfig.builder().nullableKeywordEnabled(true).build();
    assertThat(SCHEMAS.getSchema(schema, config).validate(JSON.readTree(response.body())))
        .isEmpty();
  }

  /** Only the last level decides the operation. */
  private JsonNode operation(String method, Response response) {
    String[] levels =
        response
            .uri()
            .getPath()
            .replaceFirst(".*?/rest(\\.php)?/", "")
            .replaceFirst("/0$", "")
            .split("/");
    String path =
        levels.length % 2 == 0
            ? "/" + levels[levels.length - 2] + "/{id}"
            : "/" + levels[levels.length - 1];
    return document.path("paths").path(path).path(method.toLowerCase(Locale.ROOT));
  }
}
