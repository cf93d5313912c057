package qfq.report.document;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.FormulaRenderer;
import org.apache.poi.ss.formula.FormulaShifter;
import org.apache.poi.ss.formula.FormulaType;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.xmlbeans.XmlCursor;

/** Makes room for {@code count} rows in a template, from the row {@code first} on. */
record RowInsertion(XSSFSheet sheet, int first, int count) {

  /** POI moves cells, formulas and names. Formats, charts and tables are left to this class. */
  void run() {
    Optional<XSSFRow> model = neighbour();
    List<CellRangeAddress> merged =
        sheet.getMergedRegions().stream()
            .filter(
                region ->
                    model.isPresent()
                        && region.getFirstRow() == model.get().getRowNum()
                        && region.getLastRow() == region.getFirstRow())
            .toList();
    if (first <= sheet.getLastRowNum()) {
      sheet.shiftRows(first, sheet.getLastRowNum(), count, true, false);
      moveCharts();
    }
    sheet.getTables().forEach(this::stretch);
    for (int row = first; row < first + count; row++) {
      XSSFRow added = sheet.createRow(row);
      model.ifPresent(format -> copyFormat(format, added));
      for (CellRangeAddress region : merged) {
        sheet.addMergedRegionUnsafe(
            new CellRangeAddress(row, row, region.getFirstColumn(), region.getLastColumn()));
      }
    }
  }

  /** The formula after the rows from {@code first} to {@code last} have moved. */
  String shifted(String formula, int last) {
    if (count == 0 || last < first) {
      return formula;
    }
    XSSFEvaluationWorkbook workbook = XSSFEvaluationWorkbook.create(sheet.getWorkbook());
    int index = sheet.getWorkbook().getSheetIndex(sheet);
    Ptg[] tokens = FormulaParser.parse(formula, workbook, FormulaType.CELL, index);
    boolean changed =
        FormulaShifter.createForRowShift(
                index, sheet.getSheetName(), first, last, count, SpreadsheetVersion.EXCEL2007)
            .adjustFormula(tokens, index);
    return changed ? FormulaRenderer.toFormulaString(workbook, tokens) : formula;
  }

  /** The row above, as in Excel; but a heading is passed over for the row below. */
  private Optional<XSSFRow> neighbour() {
    XSSFRow above = first == 0 ? null : sheet.getRow(first - 1);
    XSSFRow below = sheet.getRow(first);
    if (above != null && !isHeading(above)) {
      return Optional.of(above);
    }
    return Optional.ofNullable(below).filter(row -> !isBold(row));
  }

  private boolean isHeading(XSSFRow row) {
    return isBold(row)
        || (row.getRowNum() == sheet.getFirstRowNum()
            && filled(row).findAny().isPresent()
            && filled(row).allMatch(cell -> cell.getCellType() == CellType.STRING));
  }

  private boolean isBold(XSSFRow row) {
    return filled(row).findAny().isPresent()
        && filled(row)
            .allMatch(
                cell ->
                    sheet.getWorkbook().getFontAt(cell.getCellStyle().getFontIndex()).getBold());
  }

  private static Stream<Cell> filled(Row row) {
    return StreamSupport.stream(row.spliterator(), false)
        .filter(cell -> cell.getCellType() != CellType.BLANK);
  }

  private static void copyFormat(XSSFRow model, XSSFRow added) {
    if (model.getCTRow().getCustomHeight()) {
      added.setHeight(model.getHeight());
    }
    added.setRowStyle(model.getRowStyle());
    model.forEach(
        cell -> added.createCell(cell.getColumnIndex()).setCellStyle(cell.getCellStyle()));
  }

  private void stretch(XSSFTable table) {
    CellReference start = table.getStartCellReference();
    CellReference end = table.getEndCellReference();
    if (first <= end.getRow()) {
      table.setCellReferences(
          new AreaReference(
              new CellReference(moved(start.getRow()), start.getCol()),
              new CellReference(moved(end.getRow()), end.getCol()),
              SpreadsheetVersion.EXCEL2007));
    }
  }

  private int moved(int row) {
    return row >= first ? row + count : row;
  }

  private void moveCharts() {
    for (int index = 0; index < sheet.getWorkbook().getNumberOfSheets(); index++) {
      XSSFDrawing drawing = sheet.getWorkbook().getSheetAt(index).getDrawingPatriarch();
      if (drawing != null) {
        drawing.getCharts().forEach(this::moveSeries);
      }
    }
    XSSFDrawing own = sheet.getDrawingPatriarch();
    if (own != null) {
      try (XmlCursor rows = own.getCTDrawing().newCursor()) {
        moveAnchors(rows);
      }
    }
  }

  /** A chart or picture that begins below the new rows moves down with its cells. */
  private void moveAnchors(XmlCursor cursor) {
    int shift = 0;
    while (cursor.toNextToken() != XmlCursor.TokenType.NONE) {
      if (cursor.isStart() && cursor.getName().getLocalPart().equals("from")) {
        shift = -1;
      } else if (cursor.isStart() && cursor.getName().getLocalPart().equals("row")) {
        int row = Integer.parseInt(cursor.getTextValue().strip());
        shift = shift < 0 ? moved(row) - row : shift;
        cursor.setTextValue(String.valueOf(row + shift));
      }
    }
  }

  private void moveSeries(XSSFChart chart) {
    try (XmlCursor cursor = chart.getCTChartSpace().newCursor()) {
      while (cursor.toNextToken() != XmlCursor.TokenType.NONE) {
        if (cursor.isStart() && cursor.getName().getLocalPart().equals("f")) {
          String range = cursor.getTextValue();
          // A name, such as [0]!Sales, has been moved with the workbook's names.
          if (!range.startsWith("[")) {
            cursor.setTextValue(shifted(range, sheet.getLastRowNum() - count));
          }
        }
      }
    }
  }
}
