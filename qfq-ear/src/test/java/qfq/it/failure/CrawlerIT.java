package qfq.it.failure;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import qfq.it.harness.TestServer;

/** Requests without a cookie, on the heap that the launcher gives by default. */
@EnabledIfSystemProperty(named = "qfq.soak", matches = "true", disabledReason = "Needs --soak")
class CrawlerIT {
  private static final int REQUESTS = 1_000_000;
  private static final int WARM_UP = 30_000;
  private static final int THREADS = 4;
  private static final double POOLS_MEGABYTES = 16;
  private static final Duration LONGEST =
      Duration.ofSeconds(Long.getLong("qfq.soak.seconds", 3600));
  // Each of these begins a session: one for its CSRF token, the other for its link.
  private static final List<String> PAGES = List.of("login", "find");

  private final Depot depot = new Depot("crawler");

  @Test
  void aMillionLeaveTheHeapLevelAndAMemberSignedIn() throws Exception {
    try (depot) {
      depot.start(Map.of());
      Clerk member = new Clerk(depot).signIn();
      String link = member.page("find").html().expectFirst("main a").attr("href");
      Instant start = Instant.now();
      int sent = crawl(WARM_UP, start.plus(LONGEST));
      Heap before = Heap.of(depot.server());

      sent += crawl(REQUESTS - sent, start.plus(LONGEST));

      Heap after = Heap.of(depot.server());
      System.out.printf(
          "%s: %d requests in %d s. Heap: %.1f MB after %d, %.1f MB at the end, with %d sessions.%n",
          TestServer.kind().id(),
          sent,
          Duration.between(start, Instant.now()).toSeconds(),
          before.megabytes(),
          WARM_UP,
          after.megabytes(),
          after.sessions());
      assertThat(sent).isGreaterThan(2 * WARM_UP);
      assertThat(after.sessions()).isLessThan(11_000);
      assertThat(after.megabytes())
          .as("Before:%n%s%nAfter:%n%s", before.largest(), after.largest())
          .isLessThan(before.megabytes() + POOLS_MEGABYTES);
      assertThat(member.page(link).html().select(".qfq-account span").text()).isEqualTo(Depot.USER);
    }
  }

  /** Returns how many were sent before the time was up. */
  private int crawl(int requests, Instant end) throws Exception {
    AtomicInteger begun = new AtomicInteger();
    Callable<Integer> crawler =
        () -> {
          int sent = 0;
          for (; Instant.now().isBefore(end) && begun.getAndIncrement() < requests; sent++) {
            HttpURLConnection request =
                (HttpURLConnection)
                    depot
                        .url()
                        .resolve(PAGES.get(sent % PAGES.size()))
                        .toURL()
                        .openConnection(Proxy.NO_PROXY);
            try (InputStream page = request.getInputStream()) {
              assertThat(new String(page.readAllBytes(), US_ASCII)).endsWith("</html>\n");
            }
          }
          return sent;
        };
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      int sent = 0;
      for (Future<Integer> each : threads.invokeAll(Collections.nCopies(THREADS, crawler))) {
        sent += each.get();
      }
      return sent;
    } finally {
      threads.shutdownNow();
    }
  }
}
