package qfq.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;

/**
 * A log in the data folder that is rotated by size: {@code x.log} becomes {@code x.log.1}, and so
 * on.
 *
 * @param kept the number of rotated files
 */
public record LogFile(Path path, long maxBytes, int kept) {
  /** The suffix keeps a log from being appended to any other file of the data folder. */
  static final String NAME = "(?:\\w[\\w.-]{0,99}/){0,8}\\w[\\w.-]{0,99}\\.log";

  static final String EXPECTATION = "a path inside the data folder that ends in .log";

  private static final Pattern ALLOWED = Pattern.compile(NAME);
  private static final Object WRITING = new Object();

  public static LogFile named(String name, Position position, Folders folders, Settings settings) {
    if (!ALLOWED.matcher(name).matches()) {
      throw new DefinitionException(
          position, "the log is \"" + name + "\", but must be " + EXPECTATION + ".");
    }
    return at(name, folders, settings);
  }

  /** The log that a setting names, which was checked when it was read. */
  public static LogFile of(Setting setting, Folders folders, Settings settings) {
    return at(settings.text(setting), folders, settings);
  }

  private static LogFile at(String name, Folders folders, Settings settings) {
    return new LogFile(
        folders.data().resolve(name),
        settings.number(Setting.LOG_MAX_BYTES),
        settings.number(Setting.LOG_FILES_KEPT));
  }

  /** Never fails. The file is opened for each line, so another program may move it at any time. */
  void append(String line) {
    byte[] bytes = (line + "\n").getBytes(UTF_8);
    synchronized (WRITING) {
      try {
        long size = path.toFile().length();
        if (size == 0) {
          Files.createDirectories(path.getParent());
        } else if (size + bytes.length > maxBytes) {
          rotate();
        }
        Files.write(path, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException e) {
        Logger.getLogger("qfq").log(Level.WARNING, "Cannot write to " + path + ": " + line, e);
      }
    }
  }

  private void rotate() throws IOException {
    for (int age = kept; age > 0; age--) {
      Path younger = age == 1 ? path : rotated(age - 1);
      if (Files.exists(younger)) {
        Files.move(younger, rotated(age), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private Path rotated(int age) {
    return path.resolveSibling(path.getFileName() + "." + age);
  }
}
