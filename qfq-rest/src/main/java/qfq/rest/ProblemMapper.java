package qfq.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.Map;
import qfq.config.Configuration;
import qfq.endpoint.UnfitValues;
import qfq.error.Refusal;
import qfq.form.action.ValidationFailed;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.StaleRecord;
import qfq.guard.Guard;
import qfq.sql.Outage;
import qfq.text.JsonText;

/** Turns every failure into {@code application/problem+json}, which never shows SQL. */
@Provider
@ApplicationScoped
public class ProblemMapper implements ExceptionMapper<Exception> {
  @Inject private Configuration configuration;
  @Inject private Guard guard;
  @Inject private HttpServletRequest request;

  @Override
  public Response toResponse(Exception thrown) {
    Throwable failure = Outage.explain(thrown);
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof MethodNotOffered method) {
      return problem(405, message, Map.of()).header(HttpHeaders.ALLOW, method.allowed()).build();
    }
    if (failure instanceof Preconditions.Failed) {
      return problem(412, message, Map.of()).build();
    }
    if (failure instanceof WebApplicationException refused
        && refused.getResponse().getStatus() < 500) {
      return problem(refused.getResponse().getStatus(), "This request cannot be served.", Map.of())
          .header(HttpHeaders.ALLOW, refused.getResponse().getHeaderString(HttpHeaders.ALLOW))
          .build();
    }
    if (failure instanceof Refusal refusal) {
      String reference = refusal.getCause() == null ? "" : " Reference: " + log(refusal);
      return problem(
              refusal instanceof StaleRecord ? 412 : refusal.reason().status(),
              message + reference,
              details(refusal))
          .build();
    }
    return problem(500, "The application has a fault here. Reference: " + log(failure), Map.of())
        .build();
  }

  static Response.ResponseBuilder problem(int status, String detail, Map<String, Object> more) {
    Response.Status known = Response.Status.fromStatusCode(status);
    String json =
        JsonText.JSON
            .createObjectBuilder()
            .add("type", "about:blank")
            .add("title", known == null ? "Unprocessable Content" : known.getReasonPhrase())
            .add("status", status)
            .add("detail", detail)
            .addAll(JsonText.JSON.createObjectBuilder(more))
            .build()
            .toString();
    return Response.status(status).type("application/problem+json").entity(json.getBytes(UTF_8));
  }

  private static Map<String, Object> details(Refusal refusal) {
    if (refusal instanceof InvalidSubmission invalid) {
      return Map.of("errors", invalid.errors());
    }
    if (refusal instanceof UnfitValues unfit) {
      return Map.of("errors", unfit.errors());
    }
    return refusal instanceof ValidationFailed
        ? Map.of("messageFail", String.valueOf(refusal.getMessage()))
        : Map.of();
  }

  private String log(Throwable failure) {
    return configuration
        .log()
        .failure(
            new RestRequest(request, configuration.settings(), guard).client().address(), failure);
  }
}
