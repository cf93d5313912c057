package qfq.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.validation.executable.ExecutableType;
import jakarta.validation.executable.ValidateOnExecution;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import qfq.config.Configuration;
import qfq.endpoint.Answer;
import qfq.endpoint.Endpoint;
import qfq.endpoint.Endpoints;
import qfq.endpoint.Format;
import qfq.endpoint.JsonBody;
import qfq.endpoint.Listing;

/** The last level of a path: a form's list, or one of its records. */
@ValidateOnExecution(type = ExecutableType.NONE)
public class LevelResource {
  private final Endpoints endpoints;
  private final Endpoint endpoint;
  private final RestRequest request;
  private final Configuration configuration;

  LevelResource(
      Endpoints endpoints, Endpoint endpoint, RestRequest request, Configuration configuration) {
    this.endpoints = endpoints;
    this.endpoint = endpoint;
    this.request = request;
    this.configuration = configuration;
  }

  @GET
  public Response get(@Context HttpHeaders headers) {
    Format format = formatFor(headers.getAcceptableMediaTypes());
    return isHead() ? HeadRequest.withoutChanges(endpoint, () -> answer(format)) : answer(format);
  }

  @POST
  public Response post(InputStream body) throws IOException {
    Answer answer = endpoints.write(endpoint, read(body), "");
    String location = request.root() + "/" + endpoint.path().pathOf(answer.key());
    return send(answer, Format.JSON)
        .status(Response.Status.CREATED)
        .header(HttpHeaders.LOCATION, location)
        .build();
  }

  @PUT
  public Response put(InputStream body) throws IOException {
    Preconditions.checkIfNoneMatch(endpoint, request);
    return send(
            endpoints.write(endpoint, read(body), request.header(HttpHeaders.IF_MATCH)),
            Format.JSON)
        .build();
  }

  @PATCH
  public Response patch(InputStream body) throws IOException {
    return put(body);
  }

  @DELETE
  public Response delete() {
    Preconditions.checkIfNoneMatch(endpoint, request);
    return send(endpoints.delete(endpoint, request.header(HttpHeaders.IF_MATCH)), Format.JSON)
        .build();
  }

  @OPTIONS
  public Response options() {
    return Response.noContent()
        .header(HttpHeaders.ALLOW, String.join(", ", endpoint.methods()))
        .build();
  }

  private JsonBody read(InputStream body) throws IOException {
    // A slow sender must not keep a connection from the pool.
    endpoint.visit().sql().releaseIfIdle();
    return JsonBody.read(body, request.settings());
  }

  private boolean isHead() {
    return request.http().getMethod().equals("HEAD");
  }

  private Response answer(Format format) {
    return (endpoint.path().namesRecord() ? record(format) : list(format))
        .header(HttpHeaders.VARY, "Accept")
        .build();
  }

  private Response.ResponseBuilder record(Format format) {
    Answer answer = endpoints.read(endpoint, format);
    String known = request.header(HttpHeaders.IF_NONE_MATCH);
    boolean unchanged = known.contains(answer.entityTag()) || known.strip().equals("*");
    return unchanged
        ? send(answer, format).entity(null).status(Response.Status.NOT_MODIFIED)
        : send(answer, format);
  }

  private Response.ResponseBuilder list(Format format) {
    Paging paging = new Paging(request);
    Listing listing = endpoints.list(endpoint, paging.window());
    Response.ResponseBuilder answer =
        Response.ok()
            .type(format.mediaType())
            .header(HttpHeaders.LINK, paging.links(listing.hasMore()).orElse(null));
    return isHead()
        ? answer.header(HttpHeaders.CONTENT_LENGTH, HeadRequest.lengthOf(listing, format))
        : answer.entity(new ListOutput(listing, format, endpoint.visit(), request, configuration));
  }

  private Response.ResponseBuilder send(Answer answer, Format format) {
    endpoint.visit().close();
    return Response.ok(answer.body().getBytes(UTF_8), format.mediaType())
        .header(
            HttpHeaders.ETAG,
            answer.entityTag().isEmpty() ? null : "\"" + answer.entityTag() + "\"");
  }

  private static Format formatFor(List<MediaType> accepted) {
    for (MediaType type : accepted) {
      if (type.getSubtype().equalsIgnoreCase("csv")) {
        return Format.CSV;
      }
      if (type.isCompatible(MediaType.APPLICATION_JSON_TYPE)) {
        break;
      }
    }
    return Format.JSON;
  }
}
