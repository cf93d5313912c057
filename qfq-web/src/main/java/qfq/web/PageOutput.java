package qfq.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import qfq.config.Configuration;
import qfq.http.Spool;
import qfq.web.request.Exchange;
import qfq.web.request.Transfer;

/** Takes a report as fast as it is made, and hands it to the response as fast as it is read. */
final class PageOutput extends Writer {
  private final Exchange exchange;
  private final Spool spool;
  private int heldBytes;

  /** The spool splits no write, so each of its own holds whole characters. */
  private static final class ToResponse extends OutputStream {
    private final PrintWriter response;

    ToResponse(PrintWriter response) {
      this.response = response;
    }

    @Override
    public void write(int ascii) {
      response.write(ascii);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      response.write(new String(bytes, offset, length, UTF_8));
    }

    /** A servlet's writer keeps to itself that its reader has gone. Asking for that flushes. */
    @Override
    public void flush() throws IOException {
      if (response.checkError()) {
        throw new IOException("The connection is closed.");
      }
    }
  }

  PageOutput(Exchange exchange, PrintWriter response, Configuration configuration) {
    this.exchange = exchange;
    spool =
        new Spool(
            new ToResponse(response), () -> Transfer.breakOff(exchange.request()), configuration);
  }

  boolean hasBegun() {
    return spool.hasBegun();
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    write(new String(text, offset, length));
  }

  @Override
  public void write(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    if (!spool.hasBegun()) {
      heldBytes += bytes.length;
      // The cookie cannot follow the first bytes, so a long page gets a session just in case.
      if (heldBytes >= Spool.CHUNK_BYTES) {
        exchange.session();
      }
    }
    spool.write(bytes);
  }

  /** Sends the whole page, which may take long. */
  void finish() throws IOException {
    exchange.keepSessionIfNeeded();
    spool.finish();
  }

  @Override
  public void flush() {
    // The spool decides when the status leaves.
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
