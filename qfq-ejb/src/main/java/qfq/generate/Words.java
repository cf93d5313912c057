package qfq.generate;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Turns the names of tables and columns into labels, slugs and aliases. */
final class Words {
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "[^\\p{L}\\p{N}]++|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_ -]*+");

  private Words() {}

  /**
   * {@code InvoiceLine} and {@code invoice_line} give "Invoice line". It holds nothing to escape.
   */
  static String label(String name) {
    String text = String.join(" ", of(name));
    return text.isEmpty()
        ? "Value"
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** The label of a foreign key, which shows the record and not its id. */
  static String referenceLabel(String name) {
    return label(name).replaceFirst(" id$", "");
  }

  static String slug(String name) {
    String ascii =
        Normalizer.normalize(String.join("-", of(name)), Normalizer.Form.NFD)
            .replace("ß", "ss")
            .replaceAll("[^a-z0-9-]", "")
            .replaceFirst("^-+", "");
    return ascii.matches("[0-9]*") ? "table" + ascii : ascii;
  }

  /** Whether a variable can have this name. */
  static boolean fitsVariable(String name) {
    return PLAIN.matcher(name).matches();
  }

  /** Whether a definition can hold the name at all: braces would begin a variable. */
  static boolean fitsDefinition(String name) {
    return name.chars().noneMatch(c -> c == '{' || c == '}' || c < ' ');
  }

  private static List<String> of(String name) {
    return BOUNDARY
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
