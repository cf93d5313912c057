package qfq.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;

/** One session that repeats one request. It costs the shared cores less than {@code HttpClient}. */
final class Client {
  private static final int TIMEOUT_MILLIS = 60_000;

  private final URL url;
  private final byte[] body;
  private String cookie = "";

  Client(URI url, String body) throws IOException {
    this.url = url.toURL();
    this.body = body.getBytes(UTF_8);
  }

  /** The time of each request, in milliseconds. The end is one of {@link System#nanoTime}. */
  List<Double> repeatUntil(long end) throws IOException {
    List<Double> millis = new ArrayList<>();
    for (long before = System.nanoTime(); before < end || millis.isEmpty(); ) {
      send();
      long after = System.nanoTime();
      millis.add((after - before) / 1e6);
      before = after;
    }
    return millis;
  }

  byte[] send() throws IOException {
    HttpURLConnection request = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
    request.setReadTimeout(TIMEOUT_MILLIS);
    request.setRequestProperty("Accept", "*/*");
    if (!cookie.isEmpty()) {
      request.setRequestProperty("Cookie", cookie);
    }
    if (body.length > 0) {
      request.setRequestProperty("Content-Type", "application/json");
      request.setDoOutput(true);
      try (OutputStream out = request.getOutputStream()) {
        out.write(body);
      }
    }
    if (request.getResponseCode() / 100 != 2) {
      throw new IOException(url + " answers with the status " + request.getResponseCode() + ".");
    }
    String set = request.getHeaderField("Set-Cookie");
    cookie = set == null ? cookie : set.split(";", 2)[0];
    try (InputStream in = request.getInputStream()) {
      return in.readAllBytes();
    }
  }
}
