package qfq.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.file.ByteSize;

/**
 * Stands between a query and the reader of its answer, so that the query runs at its own speed and
 * gives its connection back. A short answer is held until {@link #finish}. A long one is sent by a
 * second thread, and what the reader is not ready for waits in a file. No write is split.
 */
public final class Spool extends OutputStream {
  /** An answer that fails within this much output can still get an error status. */
  public static final int CHUNK_BYTES = 64 * 1024;

  private static final int CHUNKS_IN_MEMORY = 8;
  private static final int STOP_MILLIS = 10_000;
  private static final Chunk END = () -> new byte[0];

  /** A part of the answer that waits for its turn. */
  @FunctionalInterface
  interface Chunk {
    byte[] take() throws IOException;
  }

  private final OutputStream reader;
  private final Runnable cutOff;
  private final Settings settings;
  private final Path folder;
  private final Consumer<String> log;
  private final ByteArrayOutputStream filling = new ByteArrayOutputStream();
  private final BlockingQueue<Chunk> waiting = new LinkedBlockingQueue<>();
  private final Semaphore memory = new Semaphore(CHUNKS_IN_MEMORY);
  private @Nullable SpoolFile file;
  private @Nullable Thread sender;
  private volatile @Nullable IOException failure;
  private long deadline;
  private boolean closed;

  /** {@code cutOff} closes the reader's connection, so that it cannot take a part for the whole. */
  public Spool(OutputStream reader, Runnable cutOff, Configuration configuration) {
    this(
        reader,
        cutOff,
        configuration.settings(),
        configuration.folders().data(),
        line -> configuration.log().write(line));
  }

  Spool(OutputStream reader, Runnable cutOff, Settings settings, Path data, Consumer<String> log) {
    this.reader = reader;
    this.cutOff = cutOff;
    this.settings = settings;
    this.folder = data.resolve("spool");
    this.log = log;
  }

  /** Whether the status has left, so that a failure can only break the transfer. */
  public boolean hasBegun() {
    return sender != null;
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    filling.write(bytes, offset, length);
    if (filling.size() >= CHUNK_BYTES) {
      if (sender == null) {
        begin();
      }
      handOver();
    }
  }

  /** Sends the whole answer. That may take long, so return the request's connections first. */
  public void finish() throws IOException {
    if (sender == null) {
      filling.writeTo(reader);
    }
    close();
  }

  /** As {@link #finish}, but it drops an answer that has not begun. */
  @Override
  public void close() throws IOException {
    if (sender == null || closed) {
      return;
    }
    closed = true;
    try {
      requireReader();
      byte[] rest = filling.toByteArray();
      waiting.add(() -> rest);
      waiting.add(END);
      TimeUnit.NANOSECONDS.timedJoin(sender, deadline - System.nanoTime());
      if (sender.isAlive()) {
        throw tooSlow();
      }
      requireReader();
    } catch (InterruptedException e) {
      throw interrupted();
    } finally {
      stop(sender);
    }
  }

  private void begin() throws IOException {
    // The server finishes the headers, with the session's cookie, on the request's own thread.
    reader.flush();
    deadline =
        System.nanoTime() + TimeUnit.SECONDS.toNanos(settings.number(Setting.MAX_SEND_SECONDS));
    // It only copies bytes and ends with the request. In a shared executor it could hold up jobs.
    sender = new Thread(this::send, "qfq-spool");
    sender.setDaemon(true);
    sender.start();
  }

  private void handOver() throws IOException {
    requireReader();
    byte[] bytes = filling.toByteArray();
    filling.reset();
    if (!memory.tryAcquire()) {
      if (file == null) {
        file = new SpoolFile(folder, ByteSize.of(Setting.MAX_SPOOL_SIZE, settings), log);
      }
      Chunk stored = file.store(bytes);
      if (stored != null) {
        waiting.add(stored);
        return;
      }
      awaitMemory();
    }
    waiting.add(
        () -> {
          memory.release();
          return bytes;
        });
  }

  private void awaitMemory() throws IOException {
    try {
      if (!memory.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
        throw tooSlow();
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
    requireReader();
  }

  private void send() {
    boolean whole = false;
    try {
      for (Chunk chunk = waiting.take(); !chunk.equals(END); chunk = waiting.take()) {
        reader.write(chunk.take());
        reader.flush();
      }
      whole = true;
    } catch (IOException | InterruptedException | RuntimeException e) {
      failure = new IOException("The answer could not be sent.", e);
    } finally {
      if (!whole && failure == null) {
        failure = new IOException("The sender of the answer has died.");
      }
      // Wakes the request, if it waits for room.
      memory.release();
    }
  }

  private void stop(Thread running) throws IOException {
    try {
      if (failure != null) {
        cutOff.run();
        running.interrupt();
        running.join(STOP_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (file != null) {
        file.close();
      }
    }
  }

  private void requireReader() throws IOException {
    IOException known = failure;
    if (known != null) {
      throw new IOException(known.getMessage(), known);
    }
  }

  private IOException tooSlow() {
    String message =
        "An answer was broken off after %s s, the setting maxSendSeconds."
            .formatted(settings.text(Setting.MAX_SEND_SECONDS));
    log.accept(message);
    failure = new IOException(message);
    return new IOException(message);
  }

  private IOException interrupted() {
    Thread.currentThread().interrupt();
    failure = new InterruptedIOException("The request was interrupted.");
    return new InterruptedIOException("The request was interrupted.");
  }
}
