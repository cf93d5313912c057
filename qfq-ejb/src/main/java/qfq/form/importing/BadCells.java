package qfq.form.importing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import qfq.file.UnfitFile;

/** The cells of a file that cannot be stored. */
final class BadCells {
  private static final int IN_PREVIEW = 10_000;
  private static final int UNTIL_REFUSAL = 100;
  private static final int IN_MESSAGE = 20;

  private final List<ImportPreview.BadCell> cells = new ArrayList<>();
  private final boolean saving;
  private long count;

  /** A save is refused at the hundredth, whereas a preview goes on counting. */
  BadCells(boolean saving) {
    this.saving = saving;
  }

  void add(ImportPreview.BadCell cell) {
    if (++count <= IN_PREVIEW) {
      cells.add(cell);
    }
    if (saving && count == UNTIL_REFUSAL) {
      refuseIfAny();
    }
  }

  long count() {
    return count;
  }

  /** In the file's order. */
  List<ImportPreview.BadCell> list() {
    return cells.stream()
        .sorted(
            Comparator.comparingInt(ImportPreview.BadCell::region)
                .thenComparingInt(ImportPreview.BadCell::row)
                .thenComparingInt(ImportPreview.BadCell::column))
        .toList();
  }

  void refuseIfAny() {
    if (count > 0) {
      throw new UnfitFile(
          list().stream()
                  .limit(IN_MESSAGE)
                  .map(ImportPreview.BadCell::toString)
                  .collect(Collectors.joining("\n"))
              + (count > IN_MESSAGE ? "\nThere are more. The preview lists them all." : ""));
    }
  }
}
