package qfq.rest;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Set;

/** The JAX-RS application, at {@code /qfq/rest} and again at the original's path. */
@ApplicationPath("/")
public class RestApplication extends Application {
  @Override
  public Set<Class<?>> getClasses() {
    return Set.of(RootResource.class, ProblemMapper.class, ResponseHeaders.class);
  }
}
