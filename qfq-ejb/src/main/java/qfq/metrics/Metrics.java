package qfq.metrics;

import java.time.Instant;

/** All that one node counts. */
public record Metrics(
    Instant since,
    RequestMetrics requests,
    StatementMetrics statements,
    ConnectionMetrics connections) {
  public Metrics() {
    this(Instant.now(), new RequestMetrics(), new StatementMetrics(), new ConnectionMetrics());
  }
}
