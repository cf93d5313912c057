package qfq.it.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jsoup.nodes.Element;

/** Clerks who save parcels at the same time, each until a request fails or the rush is closed. */
final class Rush implements AutoCloseable {
  private static final AtomicInteger LABELS = new AtomicInteger();

  private final Depot depot;
  private final List<Thread> threads = new ArrayList<>();
  private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  private final Queue<String> refusals = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  Rush(Depot depot) {
    this.depot = depot;
  }

  /** The labels of saves that stop at the gate: a new parcel, a file in place, and one renamed. */
  List<String> holdSaves(Gate gate) {
    List<String> held = new ArrayList<>();
    for (String fileName : List.of("", "a.txt", "b.txt")) {
      Clerk clerk = new Clerk(depot);
      String before = fileName.isEmpty() ? "" : save(clerk, "", "a.txt");
      String label = "held-" + LABELS.incrementAndGet();
      Element form = clerk.fill(clerk.open(before), label, before.isEmpty() ? "a.txt" : fileName);
      held.add(label);
      start(() -> save(clerk, form, label));
    }
    gate.awaitWaiting(held.size());
    return held;
  }

  /**
   * Each clerk adds a parcel, replaces its file in place and then under another name, and so on.
   */
  void keepSaving(int clerks, int atLeast) {
    int target = acknowledged.size() + atLeast;
    for (int i = 0; i < clerks; i++) {
      Clerk clerk = new Clerk(depot);
      start(
          () -> {
            while (!closed) {
              save(clerk, save(clerk, save(clerk, "", "a.txt"), "a.txt"), "b.txt");
            }
          });
    }
    eventually(
        Duration.ofMinutes(2),
        () -> assertThat(acknowledged.size() >= target || !refusals.isEmpty()).isTrue());
    assertThat(refusals).isEmpty();
  }

  Set<String> acknowledged() {
    return acknowledged;
  }

  /** What the server said to the requests that failed, if it said anything. */
  List<String> refusals() {
    return List.copyOf(refusals);
  }

  @Override
  public void close() throws InterruptedException {
    closed = true;
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private String save(Clerk clerk, String before, String fileName) {
    String label = "parcel-" + LABELS.incrementAndGet();
    return save(clerk, clerk.fill(clerk.open(before), label, fileName), label);
  }

  private String save(Clerk clerk, Element form, String label) {
    clerk.save(form);
    acknowledged.add(label);
    return label;
  }

  private void start(Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (UncheckedIOException unanswered) {
                refusals.add("No answer: " + unanswered.getCause());
              } catch (AssertionError | RuntimeException refused) {
                refusals.add(String.valueOf(refused.getMessage()));
              }
            });
    threads.add(thread);
    thread.start();
  }
}
