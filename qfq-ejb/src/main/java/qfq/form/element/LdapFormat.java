package qfq.form.element;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.form.key.Keys;
import qfq.ldap.DirectoryEntry;

/** A format such as {@code '%s (%s)', cn, mail}, which makes a text of a directory's entry. */
record LdapFormat(String format, List<String> attributes) {
  private static final Pattern SYNTAX =
      Pattern.compile("(['\"])(.*)\\1((?:\\s*+,\\s*+[A-Za-z][\\w;-]*+)++)");

  static LdapFormat of(Keys keys, String key) {
    Matcher parts = SYNTAX.matcher(keys.text(key));
    if (!parts.matches()) {
      throw keys.mistake(
          key, "write a format in quotes and then its attributes, such as '%s (%s)', cn, mail.");
    }
    LdapFormat parsed =
        new LdapFormat(
            parts.group(2),
            Arrays.stream(parts.group(3).split(",")).skip(1).map(String::strip).toList());
    try {
      parsed.of(new DirectoryEntry("", Map.of()));
    } catch (IllegalArgumentException e) {
      throw keys.mistake(
          key, "the format takes one %s for each of its attributes, and %% for a percent sign.");
    }
    return parsed;
  }

  String of(DirectoryEntry entry) {
    return String.format(Locale.ROOT, format, attributes.stream().map(entry::first).toArray());
  }
}
