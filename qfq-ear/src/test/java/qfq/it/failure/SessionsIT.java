package qfq.it.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import qfq.it.harness.TestServer;

/** Many sessions that never pause, on the pool and the heap that the launcher gives by default. */
@EnabledIfSystemProperty(named = "qfq.soak", matches = "true", disabledReason = "Needs --soak")
class SessionsIT {
  private static final int SESSIONS = 200;
  private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("qfq.soak.seconds", 300));
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  // The pools of threads, connections and beans grow under load, and keep their size.
  private static final double POOLS_MEGABYTES = 16;

  private final Depot depot = new Depot("sessions");
  private final Queue<String> errors = new ConcurrentLinkedQueue<>();
  private final Queue<String> saved = new ConcurrentLinkedQueue<>();
  private final AtomicInteger labels = new AtomicInteger();

  @Test
  void twoHundredSessionsGetNoErrorAndLeaveNothingOnTheHeap() throws Exception {
    try (depot) {
      depot.start(Map.of("QFQ_SESSION_TIMEOUT_SECONDS", "60"));
      work(8, 8, Duration.ofSeconds(15));
      Heap before = Heap.of(depot.server());

      int requests = work(SESSIONS, SESSIONS / 4, LENGTH);

      Heap loaded = Heap.of(depot.server());
      assertThat(errors).isEmpty();
      assertThat(loaded.sessions()).as("the anonymous sessions, which time out").isPositive();
      eventually(
          PATIENCE,
          () ->
              assertThat(depot.sql("SELECT id FROM QfqOutbox WHERE status <> 'sent' LIMIT 1"))
                  .isEmpty());
      new Audit(depot).requireWholeSaves(saved);
      Heap after = onceSessionsHaveEnded();
      System.out.printf(
          "%s, %d sessions for %d s: %d requests, %d errors. Heap: %.1f MB before, %.1f MB at the end of the load, %.1f MB after.%n",
          TestServer.kind().id(),
          SESSIONS,
          LENGTH.toSeconds(),
          requests,
          errors.size(),
          before.megabytes(),
          loaded.megabytes(),
          after.megabytes());
      assertThat(after.sessions()).isZero();
      assertThat(after.megabytes())
          .as("Before:%n%s%nAfter:%n%s", before.largest(), after.largest())
          .isLessThan(before.megabytes() + POOLS_MEGABYTES);
    }
  }

  /** Returns the number of requests. The members sign in first, and sign out at the end. */
  private int work(int sessions, int members, Duration length) throws InterruptedException {
    List<Clerk> clerks = new ArrayList<>();
    for (int i = 0; i < sessions; i++) {
      clerks.add(i < members ? new Clerk(depot).signIn() : new Clerk(depot));
    }
    Instant end = Instant.now().plus(length);
    List<Thread> threads = new ArrayList<>();
    for (Clerk clerk : clerks) {
      boolean member = threads.size() < members;
      threads.add(new Thread(() -> work(clerk, member, end)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    return clerks.stream().mapToInt(Clerk::requests).sum();
  }

  private void work(Clerk clerk, boolean member, Instant end) {
    try {
      String own = "";
      for (int turn = 0; Instant.now().isBefore(end); turn++) {
        read(clerk);
        own = write(clerk, turn % 2 == 0 ? "" : own);
      }
      if (member) {
        clerk.signOut();
      }
    } catch (AssertionError | RuntimeException error) {
      errors.add(error.toString());
    }
  }

  private static void read(Clerk clerk) {
    for (int i = 0; i < 3; i++) {
      clerk.page("home").html().select("main a").stream()
          .limit(1)
          .forEach(link -> clerk.page(link.attr("href")).html().expectFirst("form.qfq-form"));
      clerk.rest("GET", "crate", "", 200);
    }
  }

  private String write(Clerk clerk, String before) {
    String label = "parcel-" + labels.incrementAndGet();
    clerk.save(clerk.fill(clerk.open(before), label, "a.txt"));
    saved.add(label);
    String crate = clerk.rest("POST", "crate", "{\"label\": \"new\"}", 201).header("Location");
    String path = crate.substring(crate.indexOf("crate/"));
    clerk.rest("PUT", path, "{\"label\": \"" + label + "\"}", 200);
    assertThat(clerk.rest("GET", path, "", 200).body()).contains('"' + label + '"');
    return label;
  }

  private Heap onceSessionsHaveEnded() throws Exception {
    Instant end = Instant.now().plus(PATIENCE);
    Heap heap = Heap.of(depot.server());
    while (heap.sessions() > 0 && Instant.now().isBefore(end)) {
      // Each look is a full collection.
      Thread.sleep(15_000);
      heap = Heap.of(depot.server());
    }
    return heap;
  }
}
