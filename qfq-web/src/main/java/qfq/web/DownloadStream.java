package qfq.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.file.DataFiles;
import qfq.report.document.Document;
import qfq.store.Visit;
import qfq.text.Urls;

/** Begins a download at its first byte, so that a failure before it can still be an error page. */
final class DownloadStream extends OutputStream {
  private final Document document;
  private final boolean inline;
  private final HttpServletResponse response;
  private final Visit visit;
  private @Nullable OutputStream target;

  DownloadStream(Document document, boolean inline, HttpServletResponse response, Visit visit) {
    this.document = document;
    this.inline = inline;
    this.response = response;
    this.visit = visit;
  }

  /** A stored file is sent in the range that the request asks for. */
  void send(HttpServletRequest request) throws IOException {
    Optional<Path> file = document.file();
    if (file.isPresent()) {
      setHeaders();
      FileResponse.send(file.get(), request, response);
    } else if (request.getMethod().equals("HEAD")) {
      // Making the document would run its pages. Flushing keeps a length of 0 from being sent.
      setHeaders();
      response.flushBuffer();
    } else {
      document.content().writeTo(this);
      begin();
    }
  }

  private OutputStream begin() throws IOException {
    if (target == null) {
      setHeaders();
      target = response.getOutputStream();
    }
    return target;
  }

  private void setHeaders() {
    // All pages are rendered by now, and a slow receiver must not keep a connection from the pool.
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
