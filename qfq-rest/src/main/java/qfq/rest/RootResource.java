package qfq.rest;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.executable.ExecutableType;
import jakarta.validation.executable.ValidateOnExecution;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import qfq.app.AppStatus;
import qfq.config.Configuration;
import qfq.endpoint.Endpoint;
import qfq.endpoint.Endpoints;
import qfq.endpoint.JsonBody;
import qfq.endpoint.OpenApi;
import qfq.endpoint.RestPath;
import qfq.error.Refusal;
import qfq.guard.Guard;
import qfq.guard.Parameters;
import qfq.guard.Violation;

/** Finds the form that a path names, and checks the token before any method is looked at. */
@Path("/")
@ApplicationScoped
@ValidateOnExecution(type = ExecutableType.NONE)
public class RootResource {
  @Inject private Configuration configuration;
  @Inject private AppStatus status;
  @Inject private Endpoints endpoints;
  @Inject private OpenApi openApi;
  @Inject private Guard guard;

  /**
   * Reports written for the original load Chart.js from here, which is below REST's second root.
   */
  @GET
  @Path("ext/qfq/Resources/Public/JavaScript/Chart.min.js")
  public Response chart(@Context HttpServletRequest http) {
    String base = new RestRequest(http, configuration.settings(), guard).base();
    return Response.status(Response.Status.FOUND)
        .header(
            HttpHeaders.LOCATION, base + "/_assets/webjars/chart.js/4.5.1/dist/chart.umd.min.js")
        .build();
  }

  @Path("{levels: .*}")
  public Object locate(@Context HttpServletRequest http) {
    Optional<String> notReady = status.notReady();
    if (notReady.isPresent()) {
      throw new Refusal(Refusal.Reason.UNAVAILABLE, notReady.get());
    }
    RestRequest request = new RestRequest(http, configuration.settings(), guard);
    if (request.levels().equals("/openapi.json")) {
      return new OpenApiResource(openApi, request);
    }
    try {
      Parameters.checkLengths(request.queryString(), request.settings());
    } catch (Violation violation) {
      String detail = guard.message(violation).orElse("The request is refused.");
      return new DeniedResource(
          guard.report(request.client(), violation),
          ProblemMapper.problem(400, detail, Map.of()).build());
    }
    JsonBody.requireWithinLimit(http.getContentLengthLong(), request.settings());
    Endpoint endpoint = endpoints.open(RestPath.parse(request.levels()), request.base(), request);
    RequestEnd.closeWith(http, endpoint.visit());
    if (!endpoint.methods().contains(http.getMethod())) {
      throw new MethodNotOffered(endpoint.methods());
    }
    // A browser sends no token with its preflight.
    if (http.getMethod().equals("OPTIONS") || endpoint.admitsClient()) {
      return new LevelResource(endpoints, endpoint, request, configuration);
    }
    endpoint.visit().close();
    return new DeniedResource(
        guard.reportWrongToken(request.client(), "the form " + endpoint.form().name()),
        ProblemMapper.problem(401, "The token is missing or wrong.", Map.of())
            .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
            .build());
  }
}
