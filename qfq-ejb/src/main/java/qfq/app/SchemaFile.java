package qfq.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.error.DefinitionException;
import qfq.text.TextEncoding;
import qfq.text.TextFile;

/**
 * Makes a script for Flyway of a file in {@code schema/}, be it typed by hand or a dump. Flyway
 * keeps the script's checksum, so a file must give the same one in every later version.
 */
final class SchemaFile {
  private static final Pattern DUMP =
      Pattern.compile(
          "(?m)^(?:-- (?:MariaDB dump|MySQL dump|phpMyAdmin SQL Dump|Adminer )|/\\*M?![0-9]{5,6}(?: SET |\\\\-))");
  private static final Pattern BINARY_TYPE =
      Pattern.compile(
          "(?i)BLOB\\b|BINARY\\b|\\b(?:BIT|GEOMETRY|\\w*POINT|\\w*POLYGON|\\w*LINESTRING)\\b");
  private static final Pattern NAME_OR_SPACE = Pattern.compile("(`[^`]*`)|\\u00A0");
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19]|\\\\[0Z]");
  private static final Pattern OTHER_CHARSET =
      Pattern.compile("(?i)\\bSET\\s+NAMES\\s++['\"]?+(?!utf8)");

  // phpMyAdmin leaves these changed, and the next migration runs on the same connection.
  private static final String KEEP_SESSION =
      "SET @qfqMode = @@sql_mode, @qfqZone = @@time_zone, @qfqKeys = @@foreign_key_checks; ";
  private static final String RESTORE_SESSION =
      "\nDELIMITER ;\nSET NAMES utf8mb4, sql_mode = @qfqMode, time_zone = @qfqZone, foreign_key_checks = @qfqKeys;\n";

  private SchemaFile() {}

  static String script(byte[] bytes, String path) {
    String script = ForeignOrigin.removedFrom(withPlainSpaces(text(bytes, path)), path);
    return DUMP.matcher(script).find()
            && SqlScript.statements(script).noneMatch(SqlScript.Statement::isOpen)
        ? KEEP_SESSION + script + RESTORE_SESSION
        : script;
  }

  /** SQL that is pasted from a web page has no-break spaces, which MariaDB takes for letters. */
  private static String withPlainSpaces(String script) {
    if (script.indexOf('\u00A0') < 0) {
      return script;
    }
    return SqlScript.statements(script)
        .flatMap(statement -> statement.pieces().stream())
        .map(
            piece ->
                piece.kind() == SqlScript.Kind.CODE
                    ? NAME_OR_SPACE
                        .matcher(piece.text())
                        .replaceAll(found -> found.group(1) == null ? " " : "$1")
                    : piece.text())
        .collect(Collectors.joining());
  }

  private static String text(byte[] bytes, String path) {
    String raw = new String(bytes, ISO_8859_1);
    TextEncoding encoding = TextEncoding.of(bytes);
    boolean isDump = DUMP.matcher(raw).find();
    boolean isWide = encoding.isUnicode() && !encoding.charset().equals(UTF_8);
    if (isWide && !isDump) {
      return TextFile.decode(bytes, path);
    }
    if (new String(bytes, UTF_8).indexOf('\uFFFD') < 0) {
      return isDump ? DumpBytes.asText(bytes, path) : TextFile.decode(bytes, path);
    }
    boolean mayHoldBytes = BINARY_TYPE.matcher(raw).find() || !raw.contains("CREATE TABLE");
    if ((isDump && mayHoldBytes) || OTHER_CHARSET.matcher(raw).find()) {
      return DumpBytes.asText(bytes, path);
    }
    if (!BINARY_TYPE.matcher(raw).find() && !CONTROL.matcher(raw).find()) {
      return TextFile.decode(bytes, path);
    }
    // Without a dump's header, bytes that are no UTF-8 may be a BLOB or text in a code page.
    if (CONTROL.matcher(raw).find() || hasUtf8Word(bytes)) {
      return DumpBytes.asText(bytes, path);
    }
    try {
      String text = TextFile.decode(bytes, path);
      return encoding.charset().equals(TextEncoding.WESTERN) ? DumpBytes.asText(bytes, path) : text;
    } catch (DefinitionException unsure) {
      throw new DefinitionException(
          unsure.position(),
          "the file is not UTF-8, and these bytes may be text or a BLOB. Save it as UTF-8, or make the dump with --hex-blob.",
          unsure);
    }
  }

  /** Whether a string of the script is UTF-8 beyond ASCII, which a code page would garble. */
  private static boolean hasUtf8Word(byte[] bytes) {
    return SqlScript.statements(new String(bytes, UTF_8))
        .flatMap(statement -> statement.pieces().stream())
        .map(SqlScript.Piece::text)
        .anyMatch(text -> text.indexOf('\uFFFD') < 0 && text.chars().anyMatch(c -> c > 127));
  }
}
