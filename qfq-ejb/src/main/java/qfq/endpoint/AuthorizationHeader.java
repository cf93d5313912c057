package qfq.endpoint;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The token in {@code Token token=x}, {@code token="x"} or {@code Bearer x}. */
public final class AuthorizationHeader {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?i)(?:Token\\s++)?token\\s*+=\\s*+(?:\"([^\"]*+)\"|([^\\s,]*+)).*+|(?:Bearer|Token)\\s++(\\S++)");

  private AuthorizationHeader() {}

  /** A header of another kind is returned whole, for the author's own query. */
  public static String token(String header) {
    Matcher token = TOKEN.matcher(header.strip());
    return token.matches()
        ? Stream.of(token.group(1), token.group(2), token.group(3))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("")
        : header.strip();
  }
}
