package qfq.app;

import java.util.ArrayList;
import java.util.List;
import qfq.error.Position;
import qfq.text.Mojibake;

/** Something in the app folder that works, but most likely not as its author meant. */
public record FileWarning(Position position, String problem) {
  /** What can be told from the text of one file. */
  static List<FileWarning> about(AppFile file, String text) {
    List<FileWarning> warnings = new ArrayList<>();
    if (file.kind() != AppFile.Kind.SCHEMA) {
      Mojibake.firstIn(text)
          .map(found -> (int) text.substring(0, found.end()).lines().count())
          .map(line -> Position.of(file.path(), line))
          .map(
              at ->
                  new FileWarning(
                      at,
                      "this line has a character that an earlier program has garbled. Type it again."))
          .ifPresent(warnings::add);
    }
    if (file.kind() == AppFile.Kind.SETTINGS) {
      warnings.addAll(SettingsSlips.in(text));
    }
    return warnings;
  }

  @Override
  public String toString() {
    return position + ": " + problem;
  }
}
