package qfq.rest;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import qfq.endpoint.Endpoint;
import qfq.endpoint.Format;
import qfq.endpoint.Listing;
import qfq.sql.ChangeForbidden;

/** HEAD works a GET out for its headers, and changes nothing in doing so. */
final class HeadRequest {
  private static final class ByteCount extends OutputStream {
    private long bytes;

    @Override
    public void write(int oneByte) {
      bytes++;
    }

    @Override
    public void write(byte[] content, int offset, int length) {
      bytes += length;
    }
  }

  private HeadRequest() {}

  /** A form whose GET writes or calls the outside does not offer HEAD. */
  static <T> T withoutChanges(Endpoint endpoint, Supplier<T> get) {
    try {
      endpoint.visit().sql().forbidChanges();
      return get.get();
    } catch (ChangeForbidden e) {
      throw new MethodNotOffered(
          endpoint.methods().stream().filter(method -> !method.equals("HEAD")).toList());
    }
  }

  /** The length of the body that a GET would send. Servers would otherwise state 0. */
  static long lengthOf(Listing listing, Format format) {
    try (listing;
        ByteCount count = new ByteCount()) {
      listing.write(format, count);
      return count.bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
