package qfq.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs the two sides of a workload in turns, so that a change in the machine's load hits both. */
public record Comparison(int clients, int warmUps, int rounds, Duration turn) {
  public static final String HEADING =
      "workload   ratio  (lowest-highest)    QFQ/s  other/s  p99 QFQ  p99 other";

  private record Side(List<Client> sessions, List<Double> rates, List<Double> millis) {}

  /** One line of the table. */
  public String run(Workload workload) throws IOException {
    Side own = side(workload.own(), workload);
    Side other = side(workload.other(), workload);
    requireAgreement(workload, own, other);
    List<Double> ratios = new ArrayList<>();
    for (int round = -warmUps; round < rounds; round++) {
      for (Side side : round % 2 == 0 ? List.of(own, other) : List.of(other, own)) {
        take(side, round >= 0);
      }
      if (round >= 0) {
        ratios.add(own.rates.get(round) / other.rates.get(round));
      }
    }
    requireAgreement(workload, own, other);
    return String.format(
        Locale.ROOT,
        "%-9s %6.2f  (%.2f-%.2f) %13.0f %8.0f %5.1f ms %7.1f ms",
        workload.name(),
        quantile(ratios, 0.5),
        quantile(ratios, 0),
        quantile(ratios, 1),
        quantile(own.rates, 0.5),
        quantile(other.rates, 0.5),
        quantile(own.millis, 0.99),
        quantile(other.millis, 0.99));
  }

  private Side side(URI url, Workload workload) throws IOException {
    List<Client> sessions = new ArrayList<>();
    while (sessions.size() < clients) {
      sessions.add(new Client(url, workload.body()));
    }
    return new Side(sessions, new ArrayList<>(), new ArrayList<>());
  }

  private static void requireAgreement(Workload workload, Side own, Side other) throws IOException {
    String ours = workload.essence().apply(new String(own.sessions.get(0).send(), UTF_8));
    String theirs = workload.essence().apply(new String(other.sessions.get(0).send(), UTF_8));
    if (ours.isEmpty() || !ours.equals(theirs)) {
      throw new IOException(
          "The answers of %s differ: %.200s against %.200s"
              .formatted(workload.name(), ours, theirs));
    }
  }

  private void take(Side side, boolean counts) throws IOException {
    long start = System.nanoTime();
    List<Callable<List<Double>>> loops =
        side.sessions.stream()
            .<Callable<List<Double>>>map(client -> () -> client.repeatUntil(start + turn.toNanos()))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try {
      List<Double> millis = new ArrayList<>();
      for (Future<List<Double>> loop : threads.invokeAll(loops)) {
        millis.addAll(loop.get());
      }
      if (counts) {
        side.rates.add(millis.size() * 1e9 / (System.nanoTime() - start));
        side.millis.addAll(millis);
      }
    } catch (ExecutionException e) {
      throw new IOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The benchmark was interrupted.");
    } finally {
      threads.shutdownNow();
    }
  }

  static double quantile(List<Double> values, double share) {
    return values.stream()
        .sorted()
        .skip(Math.round(share * (values.size() - 1)))
        .findFirst()
        .orElseThrow();
  }
}
