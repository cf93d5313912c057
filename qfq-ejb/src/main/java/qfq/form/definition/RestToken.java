package qfq.form.definition;

import jakarta.json.JsonReader;
import java.io.StringReader;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.error.Position;
import qfq.form.key.Keys;
import qfq.text.JsonText;
import qfq.text.SourceText;
import qfq.text.Tokens;

/**
 * A {@code restToken} that is written into a form. Its SHA-256 may stand in its place, as {@code
 * sha256:…}, and does so in exports and in the history.
 */
public final class RestToken {
  public static final String KEY = "restToken";
  private static final String PREFIX = "sha256:";
  private static final Pattern HASHED = Pattern.compile(PREFIX + "[0-9a-f]{64}");
  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern PARAMETERS =
      Pattern.compile(
          "\"parameter(?:Language[A-D])?\"\\s*+:\\s*+(?:%s|\\[(?:[\\s,]++|%1$s)*+])"
              .formatted(STRING.pattern()));
  // A token that is commented out is a secret all the same.
  private static final Pattern LINE = Pattern.compile("(?m)^(\\h*+#?\\h*+)(" + KEY + "\\h*+=.*)$");

  private RestToken() {}

  /** The SHA-256 that a client's token must have, if the parameters hold that in its place. */
  public static Optional<String> hashIn(Keys parameters) {
    return Optional.of(parameters.text(KEY))
        .filter(HASHED.asMatchPredicate())
        .map(written -> written.substring(PREFIX.length()));
  }

  /** A form's JSON with a hash in place of a literal token, and all else as it was laid out. */
  public static String hashedIn(String json) {
    if (!json.contains(KEY)) {
      return json;
    }
    return PARAMETERS
        .matcher(json)
        .replaceAll(
            member ->
                Matcher.quoteReplacement(
                    STRING
                        .matcher(member.group())
                        .replaceAll(
                            string -> Matcher.quoteReplacement(hashedInString(string.group())))));
  }

  private static String hashedInString(String quoted) {
    try (JsonReader reader = JsonText.JSON.createReader(new StringReader("[" + quoted + "]"))) {
      String lines = reader.readArray().getString(0);
      String hashed =
          LINE.matcher(lines).replaceAll(line -> Matcher.quoteReplacement(hashedLine(line)));
      return hashed.equals(lines) ? quoted : JsonText.JSON.createValue(hashed).toString();
    }
  }

  private static String hashedLine(MatchResult line) {
    String token = Keys.ofParameters(SourceText.of(line.group(2), Position.of(KEY))).text(KEY);
    return token.isEmpty() || token.contains("{{") || HASHED.matcher(token).matches()
        ? line.group()
        : line.group(1) + KEY + " = " + PREFIX + Tokens.fingerprint(token);
  }
}
