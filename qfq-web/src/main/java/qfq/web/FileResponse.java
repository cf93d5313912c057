package qfq.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sends a file, a range of it, or word that it has not changed. The caller sets the headers for its
 * type and for caching, which OmniFaces' FileServlet would replace with its own.
 */
final class FileResponse {
  // A request for several ranges gets the whole file, as HTTP allows.
  private static final Pattern ONE_RANGE =
      Pattern.compile("(?i)bytes=(?=.*[0-9])([0-9]{0,18})-([0-9]{0,18})");

  private final Path file;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final long size;
  private final long modified;
  private final String tag;

  private FileResponse(Path file, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    this.file = file;
    this.request = request;
    this.response = response;
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    size = attributes.size();
    modified =
        attributes.lastModifiedTime().toInstant().truncatedTo(ChronoUnit.SECONDS).toEpochMilli();
    tag = "\"" + attributes.lastModifiedTime().toMillis() + "-" + size + "\"";
  }

  static void send(Path file, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    new FileResponse(file, request, response).answer();
  }

  private void answer() throws IOException {
    response.setHeader("ETag", tag);
    response.setDateHeader("Last-Modified", modified);
    response.setHeader("Accept-Ranges", "bytes");
    Matcher range = ONE_RANGE.matcher(header("Range"));
    if (request.getMethod().equals("POST")) {
      write(0, size);
    } else if (failsPrecondition()) {
      response.setStatus(HttpServletResponse.SC_PRECONDITION_FAILED);
    } else if (isKnownToClient()) {
      response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
    } else if (range.matches() && isSameVersion()) {
      writeRange(range.group(1), range.group(2));
    } else {
      write(0, size);
    }
  }

  private boolean failsPrecondition() {
    long since = date("If-Unmodified-Since");
    return header("If-Match").isEmpty()
        ? since >= 0 && modified > since
        : !namesTag(header("If-Match"));
  }

  private boolean isKnownToClient() {
    return header("If-None-Match").isEmpty()
        ? date("If-Modified-Since") >= modified
        : namesTag(header("If-None-Match").replace("W/", ""));
  }

  private boolean isSameVersion() {
    String version = header("If-Range");
    return version.isEmpty() || version.equals(tag) || date("If-Range") == modified;
  }

  private void writeRange(String first, String last) throws IOException {
    long start = first.isEmpty() ? Math.max(0, size - Long.parseLong(last)) : Long.parseLong(first);
    long end = first.isEmpty() || last.isEmpty() ? size : Math.min(size, Long.parseLong(last) + 1);
    if (start >= end) {
      response.setStatus(HttpServletResponse.SC_REQUESTED_RANGE_NOT_SATISFIABLE);
      response.setHeader("Content-Range", "bytes */" + size);
      return;
    }
    response.setStatus(HttpServletResponse.SC_PARTIAL_CONTENT);
    response.setHeader("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + size);
    write(start, end - start);
  }

  private void write(long start, long length) throws IOException {
    response.setContentLengthLong(length);
    if (request.getMethod().equals("HEAD")) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(start);
      OutputStream out = response.getOutputStream();
      byte[] buffer = new byte[1 << 16];
      for (long left = length; left > 0; ) {
        int read = in.read(buffer, 0, (int) Math.min(buffer.length, left));
        if (read < 0) {
          throw new EOFException("The file became shorter while it was sent.");
        }
        out.write(buffer, 0, read);
        left -= read;
      }
    }
  }

  private boolean namesTag(String list) {
    return list.equals("*")
        || Arrays.stream(list.split(",")).map(String::strip).anyMatch(tag::equals);
  }

  private String header(String name) {
    return Objects.requireNonNullElse(request.getHeader(name), "").strip();
  }

  /** A date that is missing or cannot be read is -1. */
  private long date(String name) {
    try {
      return request.getDateHeader(name);
    } catch (IllegalArgumentException noDate) {
      return -1;
    }
  }
}
