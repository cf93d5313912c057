package qfq.rest;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Answers a wrong token, after a delay that holds no thread. */
public class DeniedResource {
  private final int delaySeconds;

  DeniedResource(int delaySeconds) {
    this.delaySeconds = delaySeconds;
  }

  @GET
  public void get(@Suspended AsyncResponse response) {
    deny(response);
  }

  @POST
  public void post(@Suspended AsyncResponse response) {
    deny(response);
  }

  @PUT
  public void put(@Suspended AsyncResponse response) {
    deny(response);
  }

  @PATCH
  public void patch(@Suspended AsyncResponse response) {
    deny(response);
  }

  @DELETE
  public void delete(@Suspended AsyncResponse response) {
    deny(response);
  }

  private void deny(AsyncResponse response) {
    Response denial =
        ProblemMapper.problem(401, "The token is missing or wrong.", Map.of())
            .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
            .build();
    if (delaySeconds == 0) {
      response.resume(denial);
    } else {
      response.setTimeoutHandler(waiting -> waiting.resume(denial));
      response.setTimeout(delaySeconds, TimeUnit.SECONDS);
    }
  }
}
