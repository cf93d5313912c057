package qfq.file;

import java.io.IOException;
import java.util.concurrent.Semaphore;

/**
 * The half of the heap that pictures and PDFs may fill while they are drawn. Requests take turns in
 * it.
 */
public final class DrawingMemory {
  private static final int MEGABYTE = 1 << 20;
  private static final int MEGABYTES =
      (int) Math.min(2048, Runtime.getRuntime().maxMemory() / 2 / MEGABYTE);
  private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

  /** Work that must not ask for drawing memory again, since it could wait for itself. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  private DrawingMemory() {}

  static long bytes() {
    return (long) MEGABYTES * MEGABYTE;
  }

  /** Refuses work that could never fit. The subject begins the message. */
  public static <T> T use(double bytes, String subject, Work<T> work) throws IOException {
    require(bytes, subject);
    int share = (int) Math.ceil(bytes / MEGABYTE);
    FREE.acquireUninterruptibly(share);
    try {
      return work.run();
    } finally {
      FREE.release(share);
    }
  }

  static void require(double bytes, String subject) {
    if (bytes > bytes()) {
      throw tooLarge(subject);
    }
  }

  static UndrawableFile tooLarge(String subject) {
    return new UndrawableFile(
        "too large",
        subject + " needs more than " + MEGABYTES + " MB to be drawn, half of the server's heap.",
        null);
  }
}
