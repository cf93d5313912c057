package qfq.app;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** This node's background loops, by the names under which health shows them. */
@ApplicationScoped
public class BackgroundLoops {
  private final Map<String, BackgroundLoop> loops = new ConcurrentHashMap<>();

  /** For each loop, whether it runs and its last round has succeeded. */
  public Map<String, Boolean> health() {
    Map<String, Boolean> healthy = new TreeMap<>();
    loops.forEach((name, loop) -> healthy.put(name, loop.isHealthy()));
    return healthy;
  }

  void register(String name, BackgroundLoop loop) {
    loops.put(name, loop);
  }
}
