package qfq.metrics;

import java.math.BigDecimal;

/** Writes Prometheus' text format, version 0.0.4. */
public final class PrometheusText {
  public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final StringBuilder text = new StringBuilder();
  private String family = "";

  public static BigDecimal seconds(long nanos) {
    return BigDecimal.valueOf(nanos, 9).stripTrailingZeros();
  }

  /** Begins a metric, whose samples follow. */
  public PrometheusText family(String name, String type, String help) {
    family = name;
    text.append("# HELP %1$s %2$s\n# TYPE %1$s %3$s\n".formatted(name, help, type));
    return this;
  }

  /** {@code labels} are names and values in turn. */
  public void sample(Number value, String... labels) {
    part("", value, labels);
  }

  /** A sample of a histogram or summary, such as its {@code _sum}. */
  public void part(String suffix, Number value, String... labels) {
    text.append(family).append(suffix);
    for (int i = 0; i < labels.length; i += 2) {
      String escaped =
          labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
      text.append(i == 0 ? '{' : ',').append(labels[i]).append("=\"").append(escaped).append('"');
    }
    text.append(labels.length == 0 ? " " : "} ")
        .append(value instanceof BigDecimal exact ? exact.toPlainString() : value)
        .append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
