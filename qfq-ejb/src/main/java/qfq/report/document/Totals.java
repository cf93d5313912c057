package qfq.report.document;

import java.time.Duration;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFCell;

/**
 * Brings the results of formulas up to date. A preview, a protected view and an import show the
 * saved result, and do not calculate.
 */
final class Totals {
  // Running totals take time by the square of their rows.
  private static final Duration LONGEST = Duration.ofSeconds(5);

  private Totals() {}

  static void recalculate(Workbook workbook) {
    FormulaEvaluator evaluator = workbook.getCreationHelper().createFormulaEvaluator();
    long deadline = System.nanoTime() + LONGEST.toNanos();
    for (Sheet sheet : workbook) {
      for (Row row : sheet) {
        for (Cell cell : row) {
          if (cell.getCellType() == CellType.FORMULA) {
            if (System.nanoTime() - deadline < 0) {
              recalculate(cell, evaluator);
            } else {
              forgetResult(cell);
            }
          }
        }
      }
    }
    workbook.setForceFormulaRecalculation(true);
  }

  /** No result is better than a wrong one. The spreadsheet program fills it in on opening. */
  static void forgetResult(Cell formula) {
    if (!(formula instanceof XSSFCell kept)) {
      formula.setCellValue("");
    } else if (kept.getCTCell().isSetV()) {
      kept.getCTCell().unsetV();
    }
  }

  private static void recalculate(Cell cell, FormulaEvaluator evaluator) {
    try {
      evaluator.evaluateFormulaCell(cell);
    } catch (RuntimeException | StackOverflowError unknownFunctionOrRowsNoLongerInMemory) {
      forgetResult(cell);
    }
  }
}
