package qfq.http;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qfq.file.ByteSize;
import qfq.text.Tokens;

/** The part of one answer that waits on disk. The file has no name, so a crash leaves nothing. */
final class SpoolFile implements Closeable {
  private static final AtomicLong BYTES_OF_ALL = new AtomicLong();

  private final Path folder;
  private final ByteSize room;
  private final Consumer<String> log;
  private @Nullable FileChannel channel;
  private long size;
  private boolean reported;

  SpoolFile(Path folder, ByteSize room, Consumer<String> log) {
    this.folder = folder;
    this.room = room;
    this.log = log;
  }

  /** Null if there is no room, or the disk takes nothing. */
  Spool.@Nullable Chunk store(byte[] bytes) {
    int length = bytes.length;
    if (BYTES_OF_ALL.addAndGet(length) > room.bytes()) {
      return refuse(
          length, "the waiting answers have reached " + room + ", the setting maxSpoolSize.");
    }
    try {
      FileChannel file = channel();
      long start = size;
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        file.write(rest, start + rest.position());
      }
      size += length;
      return () -> read(file, start, length);
    } catch (IOException e) {
      return refuse(length, "its answer cannot wait in " + folder + ": " + e);
    }
  }

  @Override
  public void close() throws IOException {
    BYTES_OF_ALL.addAndGet(-size);
    size = 0;
    if (channel != null) {
      channel.close();
    }
  }

  private Spool.@Nullable Chunk refuse(int length, String reason) {
    BYTES_OF_ALL.addAndGet(-length);
    if (!reported) {
      reported = true;
      log.accept("A query has to wait for a slow reader, because " + reason);
    }
    return null;
  }

  private FileChannel channel() throws IOException {
    if (channel == null) {
      Path file = Files.createDirectories(folder).resolve(Tokens.lowerCase(24));
      channel = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }
    return channel;
  }

  private static byte[] read(FileChannel file, long start, int length) throws IOException {
    byte[] bytes = new byte[length];
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      if (file.read(rest, start + rest.position()) < 0) {
        throw new EOFException("The file of a waiting answer is cut short.");
      }
    }
    return bytes;
  }
}
