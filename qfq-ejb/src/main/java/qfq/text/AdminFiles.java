package qfq.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * QFQ's own pages and forms. They are resources of the engine, never rows, so an upgrade replaces
 * them and no export holds them. Each has the name {@code admin/<file>}, which no file of an app
 * can have.
 */
public final class AdminFiles {
  public static final String HOME = "admin";

  private static final Pattern NAME = Pattern.compile("admin/([A-Za-z][A-Za-z0-9-]{0,63})");

  private AdminFiles() {}

  /** Whether the slug or the form's name belongs to QFQ. */
  public static boolean owns(String name) {
    return name.equals(HOME) || name.startsWith(HOME + "/");
  }

  /** Whether the page runs QFQ's own definitions, which the app's settings must not bend. */
  public static boolean showsOwnContent(String slug) {
    return owns(slug) && !slug.equals("admin/preview");
  }

  public static Optional<String> page(String slug) {
    return slug.equals(HOME) ? read("home.qfqr") : named(slug, "pages/%s.qfqr");
  }

  public static Optional<String> form(String name) {
    return named(name, "forms/%s.json");
  }

  public static Optional<String> read(String path) {
    try (InputStream in = AdminFiles.class.getResourceAsStream("/qfq/admin/" + path)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<String> named(String name, String path) {
    Matcher own = NAME.matcher(name);
    return own.matches() ? read(path.formatted(own.group(1))) : Optional.empty();
  }
}
