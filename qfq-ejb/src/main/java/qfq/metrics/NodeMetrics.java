package qfq.metrics;

import jakarta.enterprise.context.ApplicationScoped;

/** The one {@link Metrics} that the pages, REST and the database sessions of this node share. */
@ApplicationScoped
public class NodeMetrics {
  private final Metrics metrics = new Metrics();

  public Metrics get() {
    return metrics;
  }
}
