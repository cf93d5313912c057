package qfq.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import qfq.file.DataFiles;
import qfq.report.document.Document;
import qfq.store.Visit;
import qfq.text.Urls;

/** Begins a download at its first byte, so that a failure before it can still be an error page. */
final class Sending extends OutputStream {
  private final Document document;
  private final boolean inline;
  private final HttpServletResponse response;
  private final Visit visit;
  private @Nullable OutputStream target;

  Sending(Document document, boolean inline, HttpServletResponse response, Visit visit) {
    this.document = document;
    this.inline = inline;
    this.response = response;
    this.visit = visit;
  }

  OutputStream begin() throws IOException {
    if (target == null) {
      // All pages are rendered by now, and a slow receiver must not keep a connection from the
      // pool.
      visit.close();
      String name = DataFiles.nameOf(document.name());
      response.setContentType(document.mimeType());
      response.setHeader(
          "Content-Disposition",
          (inline ? "inline" : "attachment")
              + "; filename=\""
              + name.replaceAll("[^\\w .,()+-]", "_")
              + "\"; filename*=UTF-8''"
              + Urls.encode(name));
      response.setHeader("Content-Security-Policy", "sandbox; default-src 'none'");
      response.setHeader("Cache-Control", "private, no-cache");
      if (document.length() >= 0) {
        response.setContentLengthLong(document.length());
      }
      target = response.getOutputStream();
    }
    return target;
  }

  @Override
  public void write(int oneByte) throws IOException {
    begin().write(oneByte);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    begin().write(bytes, offset, length);
  }
}
