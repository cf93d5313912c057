package qfq.http;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** Requests to other servers: to allowed hosts only, with limits of time and size. */
public final class OutgoingHttp {
  // A redirect could lead to a host that is not allowed.
  public static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .build();

  private OutgoingHttp() {}

  /** The URL, if it is HTTP. */
  public static URI parse(String url, Position position) {
    URI uri;
    try {
      uri = new URI(url);
    } catch (URISyntaxException e) {
      throw new DefinitionException(position, "not a URL: " + e.getReason() + ".", e);
    }
    String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
    if (uri.getHost() == null
        || uri.getUserInfo() != null
        || !(scheme.equals("http") || scheme.equals("https"))) {
      throw new DefinitionException(
          position, "the URL must be http or https, with a host and without a password.");
    }
    return uri;
  }

  /** The URL, if it is HTTP to a host that the setting {@code httpAllowedHosts} names. */
  public static URI allowed(String url, Settings settings, Position position) {
    URI uri = parse(url, position);
    String host = uri.getHost().toLowerCase(Locale.ROOT);
    int port =
        uri.getPort() > 0 ? uri.getPort() : uri.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    List<String> hosts =
        List.of(
            settings.text(Setting.HTTP_ALLOWED_HOSTS).toLowerCase(Locale.ROOT).split("[\\s,]+"));
    if (!hosts.contains(host) && !hosts.contains(host + ":" + port)) {
      throw new DefinitionException(
          position, "the host " + host + " is not in the setting httpAllowedHosts.");
    }
    return uri;
  }

  public static HttpResponse<byte[]> send(HttpRequest request, Duration timeout, Settings settings)
      throws IOException {
    return send(CLIENT, request, timeout, settings);
  }

  /** The time limit covers the whole answer, and not just its first byte. */
  public static HttpResponse<byte[]> send(
      HttpClient client, HttpRequest request, Duration timeout, Settings settings)
      throws IOException {
    int limit = settings.number(Setting.HTTP_MAX_RESPONSE_BYTES);
    CompletableFuture<HttpResponse<byte[]>> answer =
        client.sendAsync(request, unused -> new LimitedBody(limit));
    try {
      return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new IOException("No answer within " + timeout.toSeconds() + " s.", e);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IOException(
          Objects.requireNonNullElse(cause.getMessage(), "The server cannot be reached."), cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("The request was interrupted.", e);
    } finally {
      answer.cancel(true);
    }
  }
}
