package qfq.rest;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.Optional;
import qfq.app.AppStatus;
import qfq.config.Configuration;
import qfq.endpoint.Endpoint;
import qfq.endpoint.Endpoints;
import qfq.endpoint.JsonBody;
import qfq.endpoint.OpenApi;
import qfq.endpoint.RestPath;
import qfq.error.Refusal;

/** Finds the form that a path names, and checks the token before any method is looked at. */
@Path("/")
@RequestScoped
public class RootResource {
  @Inject private Configuration configuration;
  @Inject private AppStatus status;
  @Inject private Endpoints endpoints;
  @Inject private OpenApi openApi;

  @Path("{levels: .*}")
  public Object locate(@Context HttpServletRequest http) {
    Optional<String> notReady = status.notReady();
    if (notReady.isPresent()) {
      throw new Refusal(Refusal.Reason.UNAVAILABLE, notReady.get());
    }
    RestRequest request = new RestRequest(http, configuration.settings());
    if (request.levels().equals("/openapi.json")) {
      return new OpenApiResource(openApi, request);
    }
    JsonBody.requireWithinLimit(http.getContentLengthLong(), request.settings());
    Endpoint endpoint = endpoints.open(RestPath.parse(request.levels()), request.base(), request);
    RequestEnd.closeWith(http, endpoint.visit());
    if (!endpoint.methods().contains(http.getMethod())) {
      throw new MethodNotOffered(endpoint.methods());
    }
    // A browser sends no token with its preflight.
    if (http.getMethod().equals("OPTIONS") || endpoints.admits(endpoint)) {
      return new LevelResource(endpoints, endpoint, request);
    }
    endpoint.visit().close();
    return new DeniedResource(3);
  }
}
