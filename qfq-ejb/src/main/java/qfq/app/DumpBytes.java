package qfq.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.text.TextEncoding;

/**
 * Turns a dump into text that stores the same bytes. The driver sends only UTF-8, whereas a dump
 * holds BLOBs as they are and may declare another character set. Such strings become hexadecimal.
 */
final class DumpBytes {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?i)(\\bSET\\s+NAMES\\s+|(?<![@\\w])character_set_client\\s*=\\s*)['\"]?(@?\\w+)['\"]?(\\s+COLLATE\\s+['\"]?\\w+['\"]?)?");
  private static final Pattern INTRODUCED = Pattern.compile("(?i)\\b_[a-z0-9]+\\s*$");
  private static final Pattern STORES_ROWS = Pattern.compile("(?i)(INSERT|REPLACE|UPDATE)\\b");

  /** MariaDB's character sets in which a quote or a backslash is never half of a character. */
  private static final Map<String, String> JAVA_NAMES =
      Map.ofEntries(
          Map.entry("latin1", "windows-1252"),
          Map.entry("latin2", "ISO-8859-2"),
          Map.entry("latin5", "ISO-8859-9"),
          Map.entry("latin7", "ISO-8859-13"),
          Map.entry("cp1250", "windows-1250"),
          Map.entry("cp1251", "windows-1251"),
          Map.entry("cp1256", "windows-1256"),
          Map.entry("cp1257", "windows-1257"),
          Map.entry("cp850", "IBM850"),
          Map.entry("cp852", "IBM852"),
          Map.entry("cp866", "IBM866"),
          Map.entry("koi8r", "KOI8-R"),
          Map.entry("koi8u", "KOI8-U"),
          Map.entry("greek", "ISO-8859-7"),
          Map.entry("hebrew", "ISO-8859-8"),
          Map.entry("ascii", "US-ASCII"),
          Map.entry("binary", "UTF-8"));

  private static final String UNICODE = "utf8mb4";

  private final String path;
  private final StringBuilder text = new StringBuilder();
  private String ofFile = UNICODE;
  private String current = UNICODE;

  private DumpBytes(String path) {
    this.path = path;
  }

  static String asText(byte[] bytes, String path) {
    DumpBytes dump = new DumpBytes(path);
    String raw = new String(bytes, ISO_8859_1).replaceFirst("^\u00EF\u00BB\u00BF", "");
    SqlScript.statements(raw).forEach(dump::append);
    return dump.text.toString();
  }

  private void append(SqlScript.Statement statement) {
    String head = statement.head();
    boolean storesRows = STORES_ROWS.matcher(head).lookingAt();
    int start = text.length();
    String before = "";
    for (SqlScript.Piece piece : statement.pieces()) {
      if (piece.kind() == SqlScript.Kind.BETWEEN) {
        // A comment is stored nowhere, so no byte in it is a mistake.
        text.append(new String(piece.text().getBytes(ISO_8859_1), UTF_8).replace("\r\n", "\n"));
      } else if (piece.kind() == SqlScript.Kind.STRING && storesRows) {
        appendValue(piece.text(), before);
      } else {
        text.append(decoded(piece.text()));
      }
      before = piece.text();
    }
    if (head.regionMatches(true, 0, "SET", 0, 3)) {
      String declared = DECLARATION.matcher(text.substring(start)).replaceAll(this::declare);
      text.replace(start, text.length(), declared);
    }
  }

  /** Notes the character set of what follows, and keeps the connection at UTF-8. */
  private String declare(MatchResult declaration) {
    String name = declaration.group(2).toLowerCase(Locale.ROOT);
    boolean restores = name.startsWith("@") || name.equals("default");
    current = restores ? ofFile : name.startsWith("utf8") ? UNICODE : name;
    if (!current.equals(UNICODE) && !JAVA_NAMES.containsKey(current)) {
      throw new DefinitionException(
          here(),
          "QFQ cannot read a dump in the character set "
              + name
              + ". Make it with --default-character-set=utf8mb4.");
    }
    if (declaration.group(1).toUpperCase(Locale.ROOT).contains("NAMES")) {
      ofFile = current;
    }
    // Under utf8mb3 the server would refuse or cut the characters of four bytes.
    return Matcher.quoteReplacement(
        restores || name.equals(UNICODE) ? declaration.group() : declaration.group(1) + UNICODE);
  }

  private void appendValue(String literal, String before) {
    Optional<String> plain =
        current.equals(UNICODE) || literal.chars().allMatch(c -> c < 128)
            ? strictly(literal, UTF_8)
            : Optional.empty();
    if (plain.isPresent()) {
      text.append(plain.get());
      return;
    }
    // A latin1 string keeps its bytes in a binary column, and is Western text in any other.
    boolean introduced = INTRODUCED.matcher(before).find();
    text.append(introduced ? "" : " _" + (current.equals(UNICODE) ? "latin1" : current))
        .append(" X'")
        .append(HexFormat.of().formatHex(unescaped(literal)))
        .append('\'');
    literal.chars().filter(c -> c == '\n').forEach(unused -> text.append('\n'));
  }

  private String decoded(String raw) {
    Charset charset = Charset.forName(JAVA_NAMES.getOrDefault(current, "UTF-8"));
    return strictly(raw, charset)
        .or(
            () ->
                Optional.of(TextEncoding.of(raw.getBytes(ISO_8859_1)))
                    .filter(TextEncoding::isCertain)
                    .flatMap(found -> strictly(raw, found.charset())))
        .orElseThrow(
            () ->
                new DefinitionException(
                    here(),
                    "this statement has bytes that are no text in "
                        + current
                        + ". Save the file as UTF-8, and write binary values in hexadecimal."));
  }

  private Position here() {
    return Position.of(path, 1 + (int) text.chars().filter(c -> c == '\n').count());
  }

  private static Optional<String> strictly(String raw, Charset charset) {
    if (raw.chars().allMatch(c -> c < 128)) {
      return Optional.of(raw);
    }
    try {
      return Optional.of(
          charset.newDecoder().decode(ByteBuffer.wrap(raw.getBytes(ISO_8859_1))).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static byte[] unescaped(String literal) {
    StringBuilder bytes = new StringBuilder(literal.length());
    int at = 1;
    while (at < literal.length() - 1) {
      char c = literal.charAt(at++);
      if (c == '\\') {
        char escaped = literal.charAt(at++);
        int control = "0bnrtZ".indexOf(escaped);
        bytes
            .append(escaped == '%' || escaped == '_' ? "\\" : "")
            .append(control < 0 ? escaped : "\0\b\n\r\t\u001A".charAt(control));
      } else {
        bytes.append(c);
        at += c == literal.charAt(0) ? 1 : 0;
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }
}
