package qfq.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Unguessable tokens, and fingerprints of text. */
public final class Tokens {
  private static final String LOWER = "0123456789abcdefghijklmnopqrstuvwxyz";
  private static final String MIXED = LOWER + "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final SecureRandom RANDOM = new SecureRandom();

  private Tokens() {}

  public static String lowerCase(int length) {
    return random(LOWER, length);
  }

  public static String mixedCase(int length) {
    return random(MIXED, length);
  }

  /** Compares without telling, by the time it takes, how much of a guess was right. */
  public static boolean same(String expected, @Nullable String given) {
    return given != null && MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
  }

  /** The SHA-256 of the text, in hexadecimal. */
  public static String fingerprint(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  private static String random(String alphabet, int length) {
    // Bytes from this limit on would favour the first letters.
    int limit = 256 - 256 % alphabet.length();
    StringBuilder token = new StringBuilder(length);
    byte[] bytes = new byte[length + 3];
    while (token.length() < length) {
      RANDOM.nextBytes(bytes);
      for (int i = 0; i < bytes.length && token.length() < length; i++) {
        if ((bytes[i] & 0xFF) < limit) {
          token.append(alphabet.charAt((bytes[i] & 0xFF) % alphabet.length()));
        }
      }
    }
    return token.toString();
  }
}
