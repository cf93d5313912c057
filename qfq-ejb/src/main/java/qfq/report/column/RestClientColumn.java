package qfq.report.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Position;
import qfq.http.OutgoingHttp;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.JsonText;

/** {@code _restClient}: calls another server. Its answer is trusted no more than a browser. */
final class RestClientColumn implements SpecialColumn {
  private static final Pattern REQUEST_FACT =
      Pattern.compile("(REMOTE|REQUEST|SERVER|HTTP)_[A-Z_]+|Authorization");

  @Override
  public Value render(Value value, Scope scope, Position position) {
    if (value.text().isBlank()) {
      return Value.EMPTY;
    }
    Settings settings = scope.visit().settings();
    Map<String, Value> client = scope.visit().stores().writable(StoreKind.CLIENT);
    RestClientRequest request = new RestClientRequest(value, position);
    try {
      HttpResponse<byte[]> response =
          scope
              .visit()
              .sql()
              .once(
                  "_restClient " + value.text(),
                  () -> OutgoingHttp.send(request.build(settings), request.timeout(), settings));
      String body = new String(response.body(), UTF_8);
      members(body, settings)
          .forEach(
              (name, member) -> {
                if (!REQUEST_FACT.matcher(name).matches()) {
                  client.put(name, Value.browser(text(member)));
                }
              });
      report(
          client,
          response.statusCode(),
          response.statusCode() < 400
              ? ""
              : "The server answered with status " + response.statusCode() + ".");
      return Value.browser(body);
    } catch (IOException failure) {
      report(client, 0, String.valueOf(failure.getMessage()));
      return Value.EMPTY;
    }
  }

  private static void report(Map<String, Value> client, int status, String error) {
    client.put("http-status", Value.browser(String.valueOf(status)));
    client.put("error-message", Value.browser(error));
  }

  private static Map<String, JsonValue> members(String body, Settings settings) {
    try {
      return JsonText.parse(body, settings.number(Setting.MAX_JSON_DEPTH))
              instanceof JsonObject object
          ? object
          : Map.of();
    } catch (JsonException notJson) {
      return Map.of();
    }
  }

  private static String text(JsonValue member) {
    return member instanceof JsonString string
        ? string.getString()
        : member.equals(JsonValue.NULL) ? "" : member.toString();
  }
}
