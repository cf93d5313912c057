package qfq.rest;

import jakarta.json.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** The REST levels. No form is offered as an endpoint, so every level is unknown. */
@Path("{levels: .*}")
public class LevelResource {
  @GET
  public Response get() {
    String problem =
        Json.createObjectBuilder()
            .add("status", 404)
            .add("title", "Not Found")
            .add("detail", "There is no such endpoint.")
            .build()
            .toString();
    return Response.status(404).type("application/problem+json").entity(problem).build();
  }
}
