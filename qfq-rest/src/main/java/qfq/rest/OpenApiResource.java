package qfq.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import qfq.endpoint.OpenApi;

/** {@code openapi.json}. */
public class OpenApiResource {
  private final OpenApi openApi;
  private final RestRequest request;

  OpenApiResource(OpenApi openApi, RestRequest request) {
    this.openApi = openApi;
    this.request = request;
  }

  @GET
  public Response get() {
    return Response.ok(openApi.document(request.root()).getBytes(UTF_8), MediaType.APPLICATION_JSON)
        .build();
  }
}
