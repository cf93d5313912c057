package qfq.report.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Writer;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.poi.ss.formula.FormulaParseException;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.text.Html;

/** Carries out one command for each line that is written to it. */
final class SheetCommands extends Writer {
  private static final int LONGEST_TEXT = 32_767;
  private static final List<String> COMMANDS =
      List.of("worksheet", "mode", "position", "newline", "s", "str", "b", "n", "f");

  private final Workbook workbook;
  private final StringBuilder line = new StringBuilder();
  private Position position;
  private @Nullable Sheet sheet;
  private int lineNumber;
  private int row;
  private int column;
  private int firstColumn;
  private boolean inserts;
  private int insertedRow = -1;

  SheetCommands(Workbook workbook, Position position) {
    this.workbook = workbook;
    this.position = position;
  }

  /** The next page goes on at the cell where the last one stopped. */
  void begin(Position output) {
    position = output;
    lineNumber = 0;
  }

  @Override
  public void write(char[] text, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      if (text[i] == '\n') {
        endLine();
      } else if (text[i] != '\r') {
        line.append(text[i]);
      }
    }
  }

  @Override
  public void flush() {
    // A line is carried out when it is whole.
  }

  @Override
  public void close() {
    endLine();
  }

  private void endLine() {
    String[] parts = line.toString().stripLeading().split("=", 2);
    line.setLength(0);
    lineNumber++;
    try {
      if (!parts[0].isEmpty() && !parts[0].startsWith("#")) {
        run(
            parts[0].strip(),
            parts.length == 2
                ? Html.decode(parts[1].replace("&#10;", "\n").replace("&#61;", "="))
                : "");
      }
    } catch (IllegalArgumentException | FormulaParseException e) {
      throw new DefinitionException(position.atLine(lineNumber), String.valueOf(e.getMessage()), e);
    }
  }

  private void run(String command, String value) {
    switch (command) {
      case "worksheet" -> choose(WorkbookUtil.createSafeSheetName(value.strip()));
      case "mode" -> {
        if (!Set.of("insert", "overwrite").contains(value.strip())) {
          throw new IllegalArgumentException("the mode is insert or overwrite.");
        }
        inserts = value.strip().equals("insert");
      }
      case "position" -> {
        CellReference cell = new CellReference(value.strip());
        moveTo(cell.getRow(), cell.getCol());
      }
      case "newline" -> moveTo(row + 1, firstColumn);
      case "s", "str" -> text(next(), value);
      case "b" -> text(next(), new String(Base64.getMimeDecoder().decode(value), UTF_8));
      case "n" -> number(next(), value.strip());
      case "f" -> next().setCellFormula(value.strip().replaceFirst("^=", ""));
      default -> throw new IllegalArgumentException(Spelling.unknown("command", command, COMMANDS));
    }
  }

  private void choose(String name) {
    sheet =
        Objects.requireNonNullElseGet(workbook.getSheet(name), () -> workbook.createSheet(name));
    insertedRow = -1;
    moveTo(0, 0);
  }

  private void moveTo(int toRow, int toColumn) {
    row = toRow;
    column = toColumn;
    firstColumn = toColumn;
  }

  /** What is no number stays text, and so does one with more digits than a spreadsheet keeps. */
  private static void number(Cell cell, String value) {
    if (value.matches("[-+]?[0-9]*\\.?[0-9]+([eE][-+]?[0-9]{1,2})?")
        && new BigDecimal(value).stripTrailingZeros().precision() <= 15) {
      cell.setCellValue(Double.parseDouble(value));
    } else if (!value.isEmpty()) {
      text(cell, value);
    }
  }

  private static void text(Cell cell, String value) {
    cell.setCellValue(
        value.length() <= LONGEST_TEXT ? value : value.substring(0, LONGEST_TEXT - 1) + "…");
  }

  private Cell next() {
    if (sheet == null) {
      sheet =
          workbook.getNumberOfSheets() == 0
              ? workbook.createSheet("Sheet1")
              : workbook.getSheetAt(0);
    }
    Sheet current = sheet;
    if (inserts && insertedRow != row && row <= current.getLastRowNum()) {
      if (workbook instanceof SXSSFWorkbook) {
        throw new IllegalArgumentException("rows can be inserted only into a template.");
      }
      current.shiftRows(row, current.getLastRowNum(), 1);
    }
    insertedRow = row;
    Row cells = Objects.requireNonNullElseGet(current.getRow(row), () -> current.createRow(row));
    Cell cell = cells.getCell(column++, Row.MissingCellPolicy.CREATE_NULL_AS_BLANK);
    cell.setBlank();
    return cell;
  }
}
