package qfq.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpResponse;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** What the server answered. */
public record Response(HttpResponse<byte[]> raw) {
  public int status() {
    return raw.statusCode();
  }

  /** Where the request ended, after any redirects. */
  public URI uri() {
    return raw.uri();
  }

  /** The header's first value, or an empty string. */
  public String header(String name) {
    return raw.headers().firstValue(name).orElse("");
  }

  public String body() {
    return new String(raw.body(), UTF_8);
  }

  public Document html() {
    return Jsoup.parse(body(), uri().toString());
  }
}
