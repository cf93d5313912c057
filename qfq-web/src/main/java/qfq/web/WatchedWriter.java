package qfq.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Stops a long report when its reader has gone, which a servlet's writer keeps to itself. */
final class WatchedWriter extends Writer {
  private static final int ASK_AFTER_CHARACTERS = 64 * 1024;

  private final PrintWriter target;
  private final HttpServletResponse response;
  private int sinceAsked;

  WatchedWriter(PrintWriter target, HttpServletResponse response) {
    this.target = target;
    this.response = response;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    write(new String(text, offset, length));
  }

  @Override
  public void write(String text) throws IOException {
    target.write(text);
    sinceAsked += text.length();
    // Asking flushes, which must not happen while the status can still change.
    if (sinceAsked > ASK_AFTER_CHARACTERS && response.isCommitted()) {
      sinceAsked = 0;
      if (target.checkError()) {
        throw new IOException("The connection is closed.");
      }
    }
  }

  @Override
  public void flush() {
    target.flush();
  }

  @Override
  public void close() {
    target.close();
  }
}
