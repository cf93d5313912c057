package qfq.launcher;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** What an instance has started so far. A signal may close it while the start is under way. */
final class Started {
  /** Something to stop. */
  @FunctionalInterface
  interface Part {
    void stop() throws IOException;
  }

  private final Deque<Part> parts = new ArrayDeque<>();
  private volatile boolean stopped;

  synchronized void add(Part part) throws IOException {
    if (stopped) {
      part.stop();
      throw new IOException("The start was cancelled.");
    }
    parts.push(part);
  }

  boolean isStopped() {
    return stopped;
  }

  /** Stops the parts, the newest first. */
  synchronized void stop() throws IOException {
    stopped = true;
    while (!parts.isEmpty()) {
      parts.pop().stop();
    }
  }
}
