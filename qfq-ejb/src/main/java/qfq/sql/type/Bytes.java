package qfq.sql.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * Bytes as text, without loss. Bytes that are UTF-8 stand for themselves, since many tables keep
 * text in a BLOB. Any others are spelled as in SQL: {@code x'00ff'}.
 */
public final class Bytes {
  private static final Pattern HEX = Pattern.compile("x'[0-9a-fA-F]*+'");

  private Bytes() {}

  public static String spell(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    boolean readable = text.indexOf(0) < 0 && Arrays.equals(text.getBytes(UTF_8), bytes);
    return readable && !isHex(text) ? text : hex(bytes);
  }

  /** The reverse of both {@link #spell} and {@link #hex}. */
  public static byte[] of(String spelled) {
    return isHex(spelled)
        ? HexFormat.of().parseHex(spelled, 2, spelled.length() - 1)
        : spelled.getBytes(UTF_8);
  }

  public static String hex(byte[] bytes) {
    return "x'" + HexFormat.of().formatHex(bytes) + "'";
  }

  public static boolean isHex(String text) {
    return text.startsWith("x'") && text.length() % 2 == 1 && HEX.matcher(text).matches();
  }
}
