package qfq.sql;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.text.Secrets;

/** Keeps passwords and tokens out of the statements that are logged or shown. */
final class SqlSecrets {
  // Comments and quoted names are matched too, so that a quote in one begins no string.
  private static final Pattern PART =
      Pattern.compile(
          "(?s)'(?:[^'\\\\]++|\\\\.?|'')*+'?|\"(?:[^\"\\\\]++|\\\\.?|\"\")*+\"?|`[^`]*+`?"
              + "|/\\*(?!M?!).*?\\*/|(?:#|--\\s)[^\\n]*+|[\\p{L}\\p{N}_$]++");

  private final Secrets known = new Secrets();

  void add(String secret) {
    known.add(secret);
  }

  /** Whether the statement holds a secret of this request or a hash, or names a column for one. */
  boolean areIn(String statement) {
    if (known.areIn(statement) || statement.contains("$argon2")) {
      return true;
    }
    return Secrets.isSecretName(statement)
        && PART.matcher(statement)
            .results()
            .anyMatch(part -> !isString(part.group()) && Secrets.isSecretName(part.group()));
  }

  /** Masks every string, because a secret may have been cut, joined or encoded on its way. */
  String mask(String statement) {
    if (!areIn(statement)) {
      return statement;
    }
    return PART.matcher(statement)
        .replaceAll(
            part -> {
              String text = part.group();
              boolean mayBeValue = text.charAt(0) == '`' || Character.isDigit(text.charAt(0));
              if (isString(text)) {
                return "'" + Secrets.MASK + "'";
              }
              return mayBeValue && known.areIn(text)
                  ? Secrets.MASK
                  : Matcher.quoteReplacement(text);
            });
  }

  /** MariaDB quotes values, and the rest of a statement that it cannot parse. */
  String maskMessage(String message) {
    String masked =
        message.replaceFirst("(?s)(near|entry|value:?) '.*'(?= for | at line|$)", "$1 '***'");
    return Pattern.compile("(?s)['`].*['`]")
        .matcher(masked)
        .replaceAll(
            quoted ->
                known.areIn(quoted.group()) ? "'***'" : Matcher.quoteReplacement(quoted.group()));
  }

  private static boolean isString(String part) {
    return part.charAt(0) == '\'' || part.charAt(0) == '"';
  }
}
