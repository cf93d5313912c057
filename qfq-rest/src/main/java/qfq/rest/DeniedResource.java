package qfq.rest;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Answers a wrong token or a violation, after a delay that holds no thread. */
public class DeniedResource {
  private final Duration delay;
  private final Response denial;

  DeniedResource(Duration delay, Response denial) {
    this.delay = delay;
    this.denial = denial;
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
    if (delay.isZero()) {
      response.resume(denial);
    } else {
      response.setTimeoutHandler(waiting -> waiting.resume(denial));
      response.setTimeout(delay.toSeconds(), TimeUnit.SECONDS);
    }
  }
}
