package qfq.rest;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;
import java.util.Set;

/** The JAX-RS application, at {@code /qfq/rest} and again at the original's path. */
@ApplicationPath("/")
public class RestApplication extends Application {
  @Override
  public Set<Class<?>> getClasses() {
    return Set.of(RootResource.class, ProblemMapper.class, ResponseHeaders.class);
  }

  /** Payara would make {@code Location} absolute, with a scheme that is wrong behind a proxy. */
  @Override
  public Map<String, Object> getProperties() {
    return Map.of("jersey.config.server.headers.location.relative.resolution.disabled", true);
  }
}
