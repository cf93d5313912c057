package qfq.command;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import qfq.app.AppFile;
import qfq.config.Setting;
import qfq.config.Settings;

/** The settings that {@code qfq generate} gives an app which has no page and no form yet. */
final class NewAppSettings {
  private static final String STRICT =
      "# A table's text stays text, also inside CONCAT and other functions.\n"
          + Setting.STRICT_STORED_TEXT.key()
          + " = yes\n";

  private NewAppSettings() {}

  /** Whether it wrote them. An app that says how it treats stored text keeps its choice. */
  static boolean write(Path app, String settings, Collection<AppFile> existing) throws IOException {
    if (existing.stream().anyMatch(AppFile::isDefinition)
        || settings.contains(Setting.STRICT_STORED_TEXT.key())
        || settings.contains(Setting.TRUST_STORED_TEXT.key())) {
      return false;
    }
    Path file = app.resolve(Settings.FILE);
    // Appending ASCII would spoil a file in UTF-16.
    if (Files.exists(file) && isWide(Files.readAllBytes(file))) {
      Files.writeString(file, settings + "\n" + STRICT);
    } else {
      Files.writeString(file, (settings.isEmpty() ? "" : "\n") + STRICT, CREATE, APPEND);
    }
    return true;
  }

  private static boolean isWide(byte[] bytes) {
    for (byte each : bytes) {
      if (each == 0) {
        return true;
      }
    }
    return false;
  }
}
