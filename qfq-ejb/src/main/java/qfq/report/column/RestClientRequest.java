package qfq.report.column;

import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.http.OutgoingHttp;
import qfq.report.link.Arguments;
import qfq.report.link.Keyed;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.text.Html;
import qfq.text.JsonText;
import qfq.text.Urls;

/** Reads {@code n:url|method:|header:|content:|timeout:}. Data stays data in each of them. */
final class RestClientRequest {
  private static final List<String> KEYS = List.of("n", "method", "header", "content", "timeout");
  private static final List<String> METHODS = List.of("GET", "POST", "PUT", "PATCH", "DELETE");
  private static final String CONTENT_TYPE = "Content-Type";

  private final Map<String, Value> values = new HashMap<>();
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Position position;

  RestClientRequest(Value definition, Position position) {
    this.position = position;
    for (Keyed argument : Keyed.parse(definition)) {
      if (argument.key().equals("header")) {
        readHeaders(argument.value());
      } else if (KEYS.contains(argument.key())) {
        values.put(argument.key(), argument.value().strip());
      } else {
        throw new DefinitionException(
            position, Spelling.unknown("key of _restClient", argument.key(), KEYS));
      }
    }
  }

  Duration timeout() {
    String seconds = values.getOrDefault("timeout", Value.author("5")).text();
    if (!seconds.matches("[1-9][0-9]{0,2}")) {
      throw new DefinitionException(position, "the timeout is a number of seconds, from 1 to 999.");
    }
    return Duration.ofSeconds(Long.parseLong(seconds));
  }

  HttpRequest build(Settings settings) {
    String method =
        values.getOrDefault("method", Value.author("GET")).text().toUpperCase(Locale.ROOT);
    if (!METHODS.contains(method)) {
      throw new DefinitionException(position, Spelling.unknown("method", method, METHODS));
    }
    String url = joined(values.getOrDefault("n", Value.EMPTY), Urls::encode);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(OutgoingHttp.allowed(url, settings, position));
    request.method(method, HttpRequest.BodyPublishers.ofString(content()));
    try {
      headers.forEach(request::header);
    } catch (IllegalArgumentException e) {
      // Its message would show the header's value, which may be a token.
      throw new DefinitionException(
          position, "one of these headers cannot be sent: " + headers.keySet());
    }
    return request.build();
  }

  private String content() {
    Value content = values.getOrDefault("content", Value.EMPTY);
    if (content.isEmpty()) {
      return "";
    }
    boolean looksLikeJson = content.text().startsWith("{") || content.text().startsWith("[");
    String type =
        headers.computeIfAbsent(
            CONTENT_TYPE,
            unused -> looksLikeJson ? "application/json" : "text/plain; charset=utf-8");
    if (type.contains("json")) {
      return joined(content, RestClientRequest::inJson);
    }
    return joined(content, type.contains("urlencoded") ? Urls::encode : UnaryOperator.identity());
  }

  private void readHeaders(Value lines) {
    for (Value line : Arguments.split(lines, '\n', Arguments.StoredSyntax.NOWHERE)) {
      int colon = Arguments.indexOf(line, ':');
      if (colon > 0) {
        headers.put(
            line.text().substring(0, colon).strip(),
            line.text().substring(colon + 1).strip().replaceAll("[\r\n]", " "));
      } else if (!line.text().isBlank()) {
        throw new DefinitionException(position, "write a header as \"Name: value\".");
      }
    }
  }

  /**
   * Data is escaped, unless the value begins with it: then it is the URL or the document itself.
   */
  private static String joined(Value value, UnaryOperator<String> escape) {
    StringBuilder text = new StringBuilder();
    for (Value part : value.parts()) {
      boolean embedded = part.origin().isData() && !text.isEmpty();
      text.append(
          embedded
              ? escape.apply(
                  part.origin() == Origin.STORED ? Html.decodeStored(part.text()) : part.text())
              : part.text());
    }
    return text.toString();
  }

  private static String inJson(String text) {
    StringBuilder json = new StringBuilder();
    JsonText.appendEscaped(json, text);
    return json.toString();
  }
}
