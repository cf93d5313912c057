package qfq.launcher;

import jakarta.json.Json;
import jakarta.json.JsonException;
import jakarta.json.JsonReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Optional;

/** Asks a deployed EAR whether it can serve requests. */
public record HealthProbe(URI baseUrl) {
  private static final int TIMEOUT_MILLIS = 60_000;

  /** The reason why it cannot, if there is one. */
  public Optional<String> problem() {
    URI health = baseUrl.resolve("health");
    try {
      HttpURLConnection request = (HttpURLConnection) health.toURL().openConnection(Proxy.NO_PROXY);
      request.setConnectTimeout(TIMEOUT_MILLIS);
      request.setReadTimeout(TIMEOUT_MILLIS);
      try {
        int status = request.getResponseCode();
        return status == HttpURLConnection.HTTP_OK
            ? Optional.empty()
            : reason(request).or(() -> Optional.of(health + " answers with status " + status));
      } finally {
        request.disconnect();
      }
    } catch (IOException e) {
      return Optional.of(health + " does not answer: " + e.getMessage());
    }
  }

  private static Optional<String> reason(HttpURLConnection request) {
    InputStream body = request.getErrorStream();
    if (body == null) {
      return Optional.empty();
    }
    try (JsonReader json = Json.createReader(body)) {
      return Optional.of(json.readObject().getString("reason", "")).filter(text -> !text.isEmpty());
    } catch (JsonException e) {
      return Optional.empty();
    }
  }
}
