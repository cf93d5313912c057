package qfq.form.importing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qfq.text.TextEncoding;

/**
 * What a save would make of a file. Rows and columns count from 1.
 *
 * @param encoding of a text file
 * @param dateOrder present if the file has dates whose year comes last; empty text if none is
 *     chosen
 * @param problem what is wrong with the file as a whole, if anything
 * @param badCount may be more than are listed
 */
public record ImportPreview(
    Optional<TextEncoding> encoding,
    Optional<String> dateOrder,
    List<Part> parts,
    String problem,
    List<BadCell> badCells,
    long badCount,
    ImportResult result) {

  /**
   * One region of the workbook.
   *
   * @param sheets those that may be chosen
   * @param sheet the chosen one's index
   * @param headingRow 0 if there is none
   * @param topRows the beginnings of the rows that may be chosen as the heading, by number
   * @param targets the columns of the table that may be chosen
   * @param rowCount how many rows were read
   */
  public record Part(
      List<Sheet> sheets,
      int sheet,
      int headingRow,
      Map<Integer, String> topRows,
      List<String> targets,
      List<SheetColumn> columns,
      List<Row> firstRows,
      long rowCount,
      List<Note> notes) {}

  /** A sheet, with its index in the workbook. */
  public record Sheet(int index, String name, boolean hidden) {}

  /** A column of the sheet. Its {@code target} is empty if it goes nowhere. */
  public record SheetColumn(
      int number, String letters, String heading, String target, boolean leftOut) {}

  /** A row's values as they would be stored, by the sheet's column; a bad cell as it stands. */
  public record Row(int number, Map<Integer, String> values) {}

  /** A cell that cannot be stored. The column is 0 if the row as a whole is at fault. */
  public record BadCell(int region, String sheet, int row, int column, String problem) {
    @Override
    public String toString() {
      return "Sheet \"%s\", row %d%s: %s"
          .formatted(sheet, row, column == 0 ? "" : ", column " + Region.letters(column), problem);
    }
  }

  /**
   * Something to look at.
   *
   * @param row the row that it is about; for {@code DATA_ABOVE}, the heading row that mends it
   */
  public record Note(Kind kind, int row, String text) {
    /** What is pointed out. */
    public enum Kind {
      TITLE,
      REORDERED,
      MISSING_COLUMNS,
      BY_POSITION,
      TOTAL,
      LEFT_OUT,
      DATA_ABOVE,
      HEADING_AS_DATA,
      OTHER_SHEET,
      GARBLED
    }

    /** Whether the import may go wrong if nobody looks. */
    public boolean isWarning() {
      return !Set.of(Kind.TITLE, Kind.REORDERED, Kind.MISSING_COLUMNS, Kind.LEFT_OUT)
          .contains(kind);
    }
  }
}
