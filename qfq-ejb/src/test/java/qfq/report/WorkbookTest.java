package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dates, formats and totals. The template has a heading, two rows, a total and a chart. */
class WorkbookTest {
  private static final String ITEMS =
      """
      10.sql = SELECT 'position=%s' AS _XLS, 'mode=%s' AS _XLS
      20.sql = SELECT CONCAT('Item ', seq) AS _XLSs, seq * 10 AS _XLSn, '2027-05-03' AS %s, 'newline' AS _XLS FROM seq_1_to_%d
      """;

  private Workshop shop;

  @BeforeEach
  void template(@TempDir Path data) throws IOException {
    shop = new Workshop(data);
    try (InputStream in = getClass().getResourceAsStream("/template-with-chart.xlsx")) {
      shop.file("t.xlsx", in.readAllBytes());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2027-05-03,NUMERIC,03.05.2027",
    "03.05.2027,NUMERIC,03.05.2027",
    "2027-05-03 14:30:00,NUMERIC,03.05.2027 14:30:00",
    "2027-05-03T14:30,NUMERIC,03.05.2027 14:30:00",
    "26:15:00,NUMERIC,26:15:00",
    "0000-00-00,BLANK,''",
    "2027-02-30,STRING,2027-02-30",
    "1815-12-10,STRING,1815-12-10",
    "soon,STRING,soon"
  })
  void aDateBecomesADateCellAndAllElseStaysText(String value, CellType type, String shown)
      throws IOException {
    shop.settings("dateFormat = dd.mm.yyyy");
    Cell cell = sheet("", "10.sql = SELECT '" + value + "' AS _XLSd").getRow(0).getCell(0);

    assertThat(cell.getCellType()).isEqualTo(type);
    assertThat(new DataFormatter(Locale.ROOT).formatCellValue(cell)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"A2,_XLSd,1", "A3,_XLSn,2", "A4,_XLSd,3"})
  void insertedRowsLookLikeTheirNeighbour(String position, String dateColumn, int first)
      throws IOException {
    XSSFSheet sheet = sheet("F:t.xlsx|", ITEMS.formatted(position, "insert", dateColumn, 3));

    for (int row = first; row < first + 3; row++) {
      assertThat((Row) sheet.getRow(row))
          .extracting(cell -> (int) cell.getCellStyle().getIndex())
          .containsExactly(0, 2, 3);
      assertThat(sheet.getRow(row).getCell(2).getLocalDateTimeCellValue())
          .isEqualTo(LocalDateTime.of(2027, 5, 3, 0, 0));
    }
  }

  @Test
  void totalsAndChartsTakeInTheNewRows() throws IOException {
    XSSFSheet sheet = sheet("F:t.xlsx|", ITEMS.formatted("A3", "insert", "_XLSd", 3));

    assertThat(sheet.getRow(6).getCell(1).getCellFormula()).isEqualTo("SUM(B2:B6)");
    assertThat(sheet.getRow(6).getCell(1).getNumericCellValue()).isEqualTo(63);
    assertThat(sheet.getWorkbook().getForceFormulaRecalculation()).isTrue();
    assertThat(sheet.getDrawingPatriarch().getCharts().get(0).getCTChart().xmlText())
        .contains("!$B$2:$B$6");
  }

  @Test
  void anOverwrittenTemplateHasAFreshTotal() throws IOException {
    XSSFSheet sheet = sheet("F:t.xlsx|", ITEMS.formatted("A2", "overwrite", "_XLSn", 2));

    assertThat(sheet.getRow(3).getCell(1).getNumericCellValue()).isEqualTo(30);
  }

  @Test
  void aFormulaInAnInsertedRowFollowsTheRowsBelow() throws IOException {
    XSSFSheet sheet =
        sheet(
            "F:t.xlsx|",
            """
            10.sql = SELECT 'position=B3' AS _XLS, 'mode=insert' AS _XLS,
              1 AS _XLSn, 'f==B3/B5' AS _XLS, 'newline' AS _XLS, 4 AS _XLSn, 'f==B4/B6' AS _XLS
            """);

    assertThat(sheet.getRow(2).getCell(2).getCellFormula()).isEqualTo("B3/B6");
    assertThat(sheet.getRow(3).getCell(2).getNumericCellValue()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({"3,6.0", "2500,''"})
  void aTotalIsRightOrLeftToTheReader(int rows, String saved) throws IOException {
    XSSFSheet sheet =
        sheet(
            "",
            "10.sql = SELECT seq AS _XLSn, 'newline' AS _XLS FROM seq_1_to_%1$d\n20.sql = SELECT 'f==SUM(A1:A%1$d)' AS _XLS"
                .formatted(rows));

    assertThat(sheet.getRow(rows).getCell(0).getCellType()).isEqualTo(CellType.FORMULA);
    assertThat(String.valueOf(sheet.getRow(rows).getCell(0).getRawValue()).replace("null", ""))
        .isEqualTo(saved);
  }

  @Test
  void aTableOfTheTemplateGrowsWithItsRows() throws IOException {
    try (XSSFWorkbook template = new XSSFWorkbook()) {
      XSSFSheet main = template.createSheet();
      for (int row = 0; row < 3; row++) {
        main.createRow(row).createCell(0).setCellValue("Row " + row);
      }
      main.createTable(template.getCreationHelper().createAreaReference("A1:A3"));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      template.write(out);
      shop.file("table.xlsx", out.toByteArray());
    }

    XSSFSheet sheet = sheet("F:table.xlsx|", ITEMS.formatted("A3", "insert", "_XLSd", 4));

    assertThat(sheet.getTables().get(0).getArea().formatAsString()).isEqualTo("A1:A7");
  }

  private XSSFSheet sheet(String template, String report) throws IOException {
    byte[] file = shop.page("sheet", report).download("'" + template + "p:sheet' AS _excel");
    return new XSSFWorkbook(new ByteArrayInputStream(file)).getSheetAt(0);
  }
}
