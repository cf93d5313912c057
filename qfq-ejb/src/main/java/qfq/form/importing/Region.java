package qfq.form.importing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;
import qfq.file.UnfitFile;
import qfq.form.key.Keys;

/**
 * A part of a workbook. Rows and columns count from 1.
 *
 * @param sheet a name, or a number
 */
record Region(String sheet, int firstColumn, int firstRow, int lastColumn, int lastRow) {
  static List<Region> parse(String text, Keys keys) {
    return Arrays.stream(text.split("\\|")).map(part -> parseOne(part, keys)).toList();
  }

  static String letters(int column) {
    return CellReference.convertNumToColString(column - 1);
  }

  /** The sheet's index in the workbook. A number counts among the {@code named} ones, if any. */
  int indexIn(List<String> all, List<String> named) {
    List<String> offered =
        all.stream().filter(name -> named.isEmpty() || named.contains(name)).toList();
    int index =
        sheet.matches("[0-9]{1,3}")
            ? Integer.parseInt(sheet) - 1
            : IntStream.range(0, offered.size())
                .filter(i -> offered.get(i).strip().equalsIgnoreCase(sheet))
                .findFirst()
                .orElse(-1);
    if (index < 0 || index >= offered.size()) {
      throw new UnfitFile(
          "The file has no sheet \""
              + (offered.isEmpty() && !named.isEmpty() ? named.get(0) : sheet)
              + "\". Its sheets are: "
              + String.join(", ", all)
              + ".");
    }
    return all.indexOf(offered.get(index));
  }

  private static Region parseOne(String text, Keys keys) {
    String[] parts =
        Arrays.stream((text + ",,,,").split(",", -1)).map(String::strip).toArray(String[]::new);
    String column = ",([A-Za-z]{1,3}|[1-9][0-9]{0,4})?";
    String row = ",([1-9][0-9]{0,8})?";
    if (("," + String.join(",", Arrays.copyOfRange(parts, 1, parts.length)))
        .matches(column + row + column + row + ",*")) {
      Region region =
          new Region(
              parts[0].isEmpty() ? "1" : parts[0],
              number(parts[1], 1),
              number(parts[2], 1),
              number(parts[3], Integer.MAX_VALUE - 1),
              number(parts[4], Integer.MAX_VALUE));
      if (region.firstColumn <= region.lastColumn && region.firstRow <= region.lastRow) {
        return region;
      }
    }
    throw keys.mistake(
        "importRegion",
        "\""
            + text
            + "\" is not a region. Write sheet,first column,first row,last column,last row, as in 1,A,2.");
  }

  private static int number(String text, int fallback) {
    if (text.isEmpty()) {
      return fallback;
    }
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : CellReference.convertColStringToIndex(text) + 1;
  }
}
