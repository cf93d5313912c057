package qfq.report.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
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
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.text.Html;

/** Carries out one command for each line that is written to it. */
final class SheetCommands extends Writer {
  private static final int LONGEST_TEXT = 32_767;
  private static final List<String> COMMANDS =
      List.of("worksheet", "mode", "position", "newline", "s", "str", "b", "n", "d", "f");

  private final Workbook workbook;
  private final StringBuilder line = new StringBuilder();
  private final CellDates dates;
  // Moving the rows below takes time, so adjoining rows are inserted together.
  private final List<Pending> pending = new ArrayList<>();
  private Position position;
  private @Nullable Sheet sheet;
  private int lineNumber;
  private int row;
  private int column;
  private int firstColumn;
  private boolean inserts;
  private int insertedRow = -1;

  /** A command that fills a cell of a row that is yet to be inserted. */
  private record Pending(int line, int row, int column, String command, String value) {}

  SheetCommands(Workbook workbook, String dateFormat, Position position) {
    dates = new CellDates(workbook, dateFormat);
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
    insertPending();
  }

  private void endLine() {
    String[] parts = line.toString().stripLeading().split("=", 2);
    line.setLength(0);
    lineNumber++;
    if (!parts[0].isEmpty() && !parts[0].startsWith("#")) {
      String value =
          parts.length == 2
              ? Html.decode(parts[1].replace("&#10;", "\n").replace("&#61;", "="))
              : "";
      atLine(lineNumber, () -> run(parts[0].strip(), value));
    }
  }

  private void atLine(int number, Runnable command) {
    try {
      command.run();
    } catch (IllegalArgumentException | FormulaParseException e) {
      throw new DefinitionException(position.atLine(number), String.valueOf(e.getMessage()), e);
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
      case "s", "str", "b", "n", "d", "f" -> fillNext(command, value);
      default -> throw new IllegalArgumentException(Spelling.unknown("command", command, COMMANDS));
    }
  }

  private void choose(String name) {
    insertPending();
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
  private void number(Cell cell, String value) {
    if (value.matches("[-+]?[0-9]*\\.?[0-9]+([eE][-+]?[0-9]{1,2})?")
        && new BigDecimal(value).stripTrailingZeros().precision() <= 15) {
      cell.setCellValue(Double.parseDouble(value));
    } else if (CellDates.isFormattedAsDate(cell)) {
      date(cell, value);
    } else if (!value.isEmpty()) {
      text(cell, value);
    }
  }

  private void date(Cell cell, String value) {
    if (!value.isEmpty() && !dates.write(cell, value)) {
      text(cell, value);
    }
  }

  private static void text(Cell cell, String value) {
    cell.setCellValue(
        value.length() <= LONGEST_TEXT ? value : value.substring(0, LONGEST_TEXT - 1) + "…");
  }

  private void fillNext(String command, String value) {
    boolean isNewRow = inserts && insertedRow != row;
    if (!pending.isEmpty() && row != insertedRow + (isNewRow ? 1 : 0)) {
      insertPending();
    }
    insertedRow = row;
    boolean waits = !pending.isEmpty() || (isNewRow && workbook instanceof XSSFWorkbook);
    if (waits) {
      pending.add(new Pending(lineNumber, row, column++, command, value));
    } else if (isNewRow && row <= sheet().getLastRowNum()) {
      throw new IllegalArgumentException("rows can be inserted only into a template.");
    } else {
      fill(cell(row, column++), command, value);
    }
  }

  private void insertPending() {
    if (pending.isEmpty() || !(sheet() instanceof XSSFSheet template)) {
      return;
    }
    int first = pending.get(0).row();
    int last = pending.get(pending.size() - 1).row();
    int rowsBelow = template.getLastRowNum() - first + 1;
    atLine(pending.get(0).line(), new RowInsertion(template, first, last - first + 1)::run);
    for (Pending each : pending) {
      // A formula means the rows below as they stood when its own row was inserted.
      RowInsertion later = new RowInsertion(template, each.row() + 1, last - each.row());
      atLine(
          each.line(),
          () ->
              fill(
                  cell(each.row(), each.column()),
                  each.command(),
                  each.command().equals("f")
                      ? later.shifted(formula(each.value()), each.row() + rowsBelow)
                      : each.value()));
    }
    pending.clear();
  }

  private void fill(Cell cell, String command, String value) {
    switch (command) {
      case "b" -> text(cell, new String(Base64.getMimeDecoder().decode(value), UTF_8));
      case "n" -> number(cell, value.strip());
      case "d" -> date(cell, value.strip());
      case "f" -> {
        cell.setCellFormula(formula(value));
        Totals.forgetResult(cell);
      }
      default -> text(cell, value);
    }
  }

  private static String formula(String value) {
    return value.strip().replaceFirst("^=", "");
  }

  private Sheet sheet() {
    if (sheet == null) {
      sheet =
          workbook.getNumberOfSheets() == 0
              ? workbook.createSheet("Sheet1")
              : workbook.getSheetAt(0);
    }
    return sheet;
  }

  private Cell cell(int rowIndex, int columnIndex) {
    Row cells =
        Objects.requireNonNullElseGet(sheet().getRow(rowIndex), () -> sheet().createRow(rowIndex));
    Cell cell = cells.getCell(columnIndex, Row.MissingCellPolicy.CREATE_NULL_AS_BLANK);
    cell.setBlank();
    return cell;
  }
}
