package qfq.rest;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import qfq.config.Configuration;
import qfq.config.Setting;

/**
 * The headers of every answer, with CORS for the origins of the setting {@code restCorsOrigins}.
 */
@Provider
@ApplicationScoped
public class ResponseHeaders implements ContainerResponseFilter {
  @Inject private Configuration configuration;

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    MultivaluedMap<String, Object> headers = response.getHeaders();
    headers.putSingle("X-Content-Type-Options", "nosniff");
    headers.putSingle(HttpHeaders.CACHE_CONTROL, "private, no-cache");
    String setting = configuration.settings().text(Setting.REST_CORS_ORIGINS);
    if (setting.isEmpty()) {
      return;
    }
    headers.add(HttpHeaders.VARY, "Origin");
    String origin = request.getHeaderString("Origin");
    List<String> allowed = List.of(setting.split("[\\s,]+"));
    if (origin == null || !(allowed.contains(origin) || allowed.contains("*"))) {
      return;
    }
    headers.putSingle("Access-Control-Allow-Origin", allowed.contains(origin) ? origin : "*");
    headers.putSingle("Access-Control-Expose-Headers", "ETag, Link, Location, Allow");
    if (request.getMethod().equals("OPTIONS") && headers.containsKey(HttpHeaders.ALLOW)) {
      headers.putSingle(
          "Access-Control-Allow-Methods", response.getHeaderString(HttpHeaders.ALLOW));
      headers.putSingle(
          "Access-Control-Allow-Headers",
          "Authorization, Content-Type, If-Match, If-None-Match, X-Api-Key");
      headers.putSingle("Access-Control-Max-Age", "600");
    }
  }
}
