package qfq.app;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qfq.config.PropertyLine;
import qfq.config.Setting;
import qfq.error.Spelling;

/** Finds lines of {@code qfq.properties} that are valid, but typed as for another format. */
final class SettingsSlips {
  private static final List<String> KNOWN =
      Stream.concat(
              Arrays.stream(Setting.values()).map(Setting::key),
              Stream.of(
                  "smtpUser",
                  "smtpPassword",
                  "oidcClientSecret",
                  "formSubmitLogMode",
                  "formBsColumns",
                  "labelAlign",
                  "bsLabelColumns",
                  "bsInputColumns",
                  "bsNoteColumns"))
          .toList();
  private static final Pattern COMMENT = Pattern.compile("\\s(#|//)\\s|\\s{2}[#;]|\\s;\\s");
  private static final Pattern QUOTED = Pattern.compile("([\"'])[^\"']*\\1|[“„‘][^“”]*[”“’]");
  private static final Pattern LONE_BACKSLASH =
      Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*+\\\\[^\\\\\\snrtfu:=#!'\"]|\\b[A-Za-z]:\\\\(?!\\\\)");

  private SettingsSlips() {}

  /** The messages leave the values out, which may be secrets. */
  static List<FileWarning> in(String text) {
    List<FileWarning> warnings = new ArrayList<>();
    Map<String, PropertyLine> earlier = new HashMap<>();
    for (PropertyLine line : PropertyLine.of(text)) {
      List<String> problems = new ArrayList<>();
      meant(line.key())
          .ifPresent(key -> problems.add("is no setting of QFQ. Did you mean " + key + "?"));
      if (COMMENT.matcher(line.value()).find() && !line.key().startsWith("fillStoreSystemBySql")) {
        problems.add("has a comment as part of its value. Put the comment on a line of its own.");
      }
      if (QUOTED.matcher(line.value()).matches()) {
        problems.add("has quotation marks as part of its value. Leave them out.");
      }
      if (LONE_BACKSLASH.matcher(line.written()).find()) {
        problems.add("loses a backslash of its value. Write a backslash twice.");
      }
      PropertyLine first = earlier.put(line.key(), line);
      if (first != null && !first.value().equals(line.value())) {
        problems.add("is also set in line " + first.position().line() + ". The later one counts.");
      }
      if (line.key().matches("(?s)[^;/\\[].*")) {
        problems.forEach(
            problem -> warnings.add(new FileWarning(line.position(), line.key() + " " + problem)));
      }
    }
    return warnings;
  }

  private static Optional<String> meant(String key) {
    String letters = key.replaceAll("[^A-Za-z0-9]", "");
    return KNOWN.contains(key) || key.matches(".*[0-9]")
        ? Optional.empty()
        : Spelling.closest(letters, KNOWN, letters.length() < 7 ? 0 : 1);
  }
}
