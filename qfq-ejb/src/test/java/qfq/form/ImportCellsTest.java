package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.form.FileBench.element;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbookType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.form.definition.Form;
import qfq.form.save.InvalidSubmission;

/** What an import makes of single cells. */
class ImportCellsTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Batch (id INT AUTO_INCREMENT PRIMARY KEY, n INT)",
          "CREATE TABLE Typed (name VARCHAR(40), qty INT, price DECIMAL(12,2), day DATE, seen DATETIME, active BOOLEAN, zip VARCHAR(20), exact DATETIME(3), at TIME, answer ENUM('yes','no'), ratio FLOAT) CHARSET = utf8mb4");

  private FileBench user;

  @BeforeEach
  void aVisitor(@TempDir Path data) {
    user = new FileBench(BENCH, data);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      seen   | 2027-05-03 09:30:00.000      | 2027-05-03 09:30:00
      seen   | 2027-05-03T09:30:00.999      | 2027-05-03 09:30:00
      exact  | 2027-05-03T09:30:00.123456   | 2027-05-03 09:30:00.123
      seen   | 2027-05-03 9:30 PM           | 2027-05-03 21:30:00
      seen   | 5/31/2027 12:05:09\u202Fa.m. | 2027-05-31 00:05:09
      seen   | 3.5.2027, 9:30 Uhr           | 2027-05-03 09:30:00
      seen   | 2027-05-03 13:30 PM          | is not a day of the calendar
      day    | 2027-05-03T23:30:00-05:00    | 2027-05-03
      day    | 31/05/2027                   | 2027-05-31
      day    | 20270531                     | 2027-05-31
      day    | 3. März 2027                 | 2027-03-03
      day    | Monday, May 3rd, 2027        | 2027-05-03
      day    | 03-Oct-2027                  | 2027-10-03
      day    | 3.5.27                       | has no century
      day    | 46510                        | is not a date
      at     | 9:30 pm                      | 21:30:00
      at     | 36:15                        | 36:15:00
      active | yes                          | 1
      active | WAHR                         | 1
      active | Nein                         | 0
      active | falsch                       | 0
      qty    | no                           | is not a number
      qty    | 1\u00A0200\u00A0             | 1200
      qty    | 1.000                        | is not a whole number
      answer | Ja                           | yes
      answer | FALSE                        | no
      answer | 2                            | is none of yes, no
      name   | M\uFFFDller                  | has lost a character
      """)
  void typedText(String column, String text, String expected) throws IOException {
    String outcome = outcome(column, "1", "a.csv", ("\"" + text + "\"").getBytes(UTF_8), column);

    assertOutcome(outcome, expected);
  }

  @Test
  void aTimeWithAZoneBecomesTheServers() throws IOException {
    LocalDateTime local =
        LocalDateTime.ofInstant(Instant.parse("2027-05-03T07:30:05Z"), ZoneId.systemDefault());

    for (String text : new String[] {"2027-05-03T07:30:05Z", "2027-05-03 09:30:05.5+02:00"}) {
      assertThat(outcome("seen", "1", "a.csv", text.getBytes(UTF_8), "seen"))
          .isEqualTo(local.toString().replace('T', ' '));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      day   | 46510    | [$-C0A]d "de" mmmm "de" yyyy;@ | 2027-05-03
      day   | 46510    | yyyy"年"m"月"d"日"               | 2027-05-03
      seen  | 46510.75 | dd.mm.yyyy hh:mm "Uhr"         | 2027-05-03 18:00:00
      exact | 46510.00000142361 | h:mm:ss.000           | 2027-05-03 00:00:00.123
      name  | 46510    | mmm\\ yy                       | 2027-05-03
      name  | 46510.75 | m/d/yy h:mm AM/PM              | 2027-05-03 18:00:00
      name  | 0.395833333333333 | h:mm                  | 09:30:00
      name  | 1.5      | [h]:mm                         | 36:00:00
      at    | 1.5      | [h]:mm                         | 36:00:00
      qty   | 46510    | dd.mm.yyyy                     | "2027-05-03" is a date or a time
      day   | 0.5      | h:mm                           | "12:00:00" is a time without a day
      at    | 46510    | dd.mm.yyyy                     | is not a time
      price | 12.345   | #,##0.00 "days";[Red]-0.00     | 12.35
      qty   | 12       | General" mm"                   | 12
      qty   | 12       | [$USD] 0_);\\(0\\)             | 12
      ratio | 0.333333333333333 | 0.0E+00               | 0.333333
      """)
  void aNumberWithAFormat(String column, double value, String format, String expected)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (XSSFWorkbook book = new XSSFWorkbook(XSSFWorkbookType.XLSM)) {
      Cell cell = book.createSheet().createRow(0).createCell(0);
      CellStyle style = book.createCellStyle();
      style.setDataFormat(book.createDataFormat().getFormat(format));
      cell.setCellStyle(style);
      cell.setCellValue(value);
      book.write(file);
    }

    assertOutcome(outcome(column, "1", "a.xlsm", file.toByteArray(), column), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dateinprice      | price    | is a date or a time
      datetext         | name     | 2027-05-03
      timeonly         | day      | is a time without a day
      esdate           | day      | 2027-05-03
      rudate           | day      | 2027-05-03
      uhr              | seen     | 2027-05-03 12:00:00
      nbsp             | day      | 2027-05-03
      nbsp2            | COUNT(*) | 1
      hidden-first-min | name     | Anna
      """)
  void aWorkbookFromAnotherProgram(String name, String selected, String expected)
      throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/imports/" + name + ".xlsx")) {
      String columns = "name, qty, price, day, seen, active, zip";

      assertOutcome(outcome(columns, "1,A,2", "a.xlsx", in.readAllBytes(), selected), expected);
    }
  }

  @Test
  void aWorkbookMayHaveIsoCellsAndItsPartsInTheRoot() throws IOException {
    byte[] file =
        FileBench.zip(
            "workbook.xml",
            "<workbook><sheets><sheet name='a' id='1'/></sheets></workbook>",
            "_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='1' Target='a.xml'/></Relationships>",
            "a.xml",
            "<worksheet><row><c t='d'><v>2027-05-03T10:10:10</v></c><c t='d'><v>09:30:05</v></c></row></worksheet>");

    assertThat(outcome("seen, at", "1", "a.xlsx", file, "seen, ' ', at"))
        .isEqualTo("2027-05-03 10:10:10 09:30:05");
  }

  @Test
  void aWorkbookOfExcel95IsNamed() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (POIFSFileSystem container = new POIFSFileSystem()) {
      container.createDocument(new ByteArrayInputStream(new byte[16]), "Book");
      container.writeFilesystem(file);
    }

    assertThat(outcome("name", "1", "a.xls", file.toByteArray(), "name")).contains("Excel 95");
  }

  /** An expectation with words in it is part of a refusal. */
  private static void assertOutcome(String outcome, String expected) {
    if (expected.matches(".*\\b(is|has) .*")) {
      assertThat(outcome).startsWith("Sheet ").contains(expected);
    } else {
      assertThat(outcome).isEqualTo(expected);
    }
  }

  /** The stored value, or the refusal. */
  private String outcome(String columns, String region, String name, byte[] file, String selected)
      throws IOException {
    Form form =
        BENCH.form(
            "Batch",
            element(
                "upload",
                "sheet",
                "importToTable = Typed",
                "importMode = replace",
                "importToColumns = " + columns,
                "importRegion = " + region));
    try {
      user.save(form, "0", "sheet", user.upload(form, name, file));
      return String.join("\n", BENCH.rows("SELECT CONCAT(" + selected + ") FROM Typed"));
    } catch (InvalidSubmission invalid) {
      return invalid.errors().get("sheet");
    }
  }
}
