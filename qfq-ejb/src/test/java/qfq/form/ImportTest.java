package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.form.FileBench.element;
import static qfq.form.FileBench.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.form.definition.Form;

class ImportTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Batch (id INT AUTO_INCREMENT PRIMARY KEY, n INT)",
          "CREATE TABLE Seed (name VARCHAR(20) NOT NULL UNIQUE, code VARCHAR(9) NOT NULL, price DECIMAL(8,2), sown DATE, stock INT NOT NULL) CHARSET = utf8mb4");
  private static final String INTO_SEED =
      "importToTable = Seed\nimportToColumns = name, code, price, sown\nimportRegion = ,,2\nimportMode = replace";
  private static final String CLEAN =
      "name,code,price,sown\nRübe €,007,1234.5,2027-03-01\n\"Pea, \"\"sweet\"\"\nearly\",,,\n";
  private static final List<String> ROWS =
      List.of("Pea, \"sweet\"\nearly||null|null|0", "Rübe €|007|1234.50|2027-03-01|0");

  private FileBench user;

  @BeforeEach
  void oneOldRow(@TempDir Path data) {
    user = new FileBench(BENCH, data);
    BENCH.execute(
        "TRUNCATE Batch",
        "TRUNCATE Seed",
        "DROP TABLE IF EXISTS Fresh",
        "INSERT INTO Seed VALUES ('old', '', 0, NULL, 0)");
  }

  @Test
  void csvAsPeopleSaveItGivesTheSameRows() throws IOException {
    String german =
        "name;code;price;sown\r\n;;;\r\nRübe €;007;1.234,50;1.3.2027\r\n\r\n\"Pea, \"\"sweet\"\"\r\nearly\";;;;\r\n";
    for (byte[] file :
        List.of(
            CLEAN.getBytes(UTF_8),
            ("\uFEFF" + CLEAN).getBytes(UTF_8),
            CLEAN.getBytes(StandardCharsets.UTF_16),
            ("\n" + CLEAN).getBytes(UTF_8),
            german.getBytes("windows-1252"),
            ("sep=;\r\n" + german).getBytes(UTF_8),
            ("\uFEFF" + german.replace(';', '\t')).getBytes(StandardCharsets.UTF_16LE),
            CLEAN
                .replace("ü", "u\u0308")
                .replace("007", "=\"007\"")
                .replace("1234.5", "1'234.50")
                .getBytes(UTF_8))) {
      save(INTO_SEED, file);
      assertThat(seeds()).isEqualTo(ROWS);
    }
    assertThat(user.list("files")).isEmpty();
    assertThat(user.list("staging")).isEmpty();
  }

  @Test
  void commasInEveryRowDoNotOutvoteTheSemicolons() throws IOException {
    save("importToTable = Fresh", "Pea, sweet;12,50\nBean, broad;3,20\n".getBytes(UTF_8));

    assertThat(BENCH.rows("SELECT A, B FROM Fresh"))
        .containsExactly("Pea, sweet|12,50", "Bean, broad|3,20");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void excelGivesResultsOfFormulasLeadingZerosAndDates(boolean xlsx) throws IOException {
    save(INTO_SEED, excel(xlsx));
    assertThat(seeds()).isEqualTo(ROWS);

    save(
        "importToTable = Fresh\nimportRegion = 1,A,2,D,2|Second,A\nimportSetReadDataOnly = 1\nsqlAfter = {{UPDATE Batch SET n = {{importedRows:V}} }}",
        excel(xlsx));
    assertThat(BENCH.rows("SELECT A, B, C, D FROM Fresh"))
        .containsExactly("Rübe €|7|1234.5|46447", "0.3|||");
    assertThat(BENCH.rows("SELECT DISTINCT n FROM Batch")).containsExactly("2");

    assertThat(refusal("importToTable = Fresh\nimportNamedSheetsOnly = Broken", excel(xlsx)))
        .isEqualTo("Sheet \"Broken\", row 3, column B: the cell holds #DIV/0!.");
    assertThat(refusal("importToTable = Fresh\nimportRegion = Fourth", excel(xlsx)))
        .contains("no sheet \"Fourth\"");
    assertThat(refusal("importToTable = Fresh\nimportListSheetNames = 1", excel(xlsx)))
        .contains("Seeds, Second, Broken");
    assertThat(refusal("importToTable = Fresh\nimportType = csv", excel(xlsx)))
        .contains("csv is needed");
    assertThat(refusal(INTO_SEED, Arrays.copyOf(excel(xlsx), 1500))).contains("damaged");
  }

  @Test
  void openDocumentGivesTheSameRows() throws IOException {
    save(
        INTO_SEED,
        zip(
            "content.xml",
            """
        <o:document-content xmlns:o="urn:o" xmlns:t="urn:t" xmlns:x="urn:x"><o:body><o:spreadsheet><t:table t:name="Seeds">
        <t:table-row t:number-rows-repeated="3"><t:table-cell t:number-columns-repeated="1024"/></t:table-row>
        <t:table-row><t:table-cell o:value-type="string"><o:annotation><x:p>note</x:p></o:annotation><x:p>Rübe<x:s/><x:span>€</x:span></x:p></t:table-cell>
        <t:table-cell o:value-type="float" o:value="7"><x:p>007</x:p></t:table-cell>
        <t:table-cell t:formula="of:=2469/2" o:value-type="currency" o:value="1234.5"><x:p>1.234,50 €</x:p></t:table-cell>
        <t:table-cell o:value-type="date" o:date-value="2027-03-01"><x:p>01.03.27</x:p></t:table-cell></t:table-row>
        <t:table-row><t:table-cell o:value-type="string"><x:p>Pea, "sweet"</x:p><x:p>early</x:p></t:table-cell></t:table-row>
        <t:table-row t:number-rows-repeated="1048571"><t:table-cell/></t:table-row>
        </t:table></o:spreadsheet></o:body></o:document-content>"""));
    assertThat(seeds()).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      b;;x;                      | row 3, column C: "x" is not a number.
      b;;1,234;                  | row 3, column C: "1,234" could mean two numbers
      b;;1.234;                  | row 3, column C: "1.234" has more than 2 decimals.
      b;;12345678;               | row 3, column C: the number is out of range.
      b;;;01/02/2027             | row 3, column D: "01/02/2027" could mean two dates.
      b;;;30.2.2027              | row 3, column D: "30.2.2027" is not a day
      b;0123456789;;             | row 3, column B: the text is too long.
      a;;;                       | row 3, column A: another row already has this value.
      b;;;;more                  | row 3, column E: nothing is expected
      "b;;;                      | Row 3 has a quotation mark
      """)
  void aBadCellIsNamedAndNothingIsReplaced(String row, String message) throws IOException {
    assertThat(refusal(INTO_SEED, ("h;h;h;h\na;;;\n" + row + "\nz;;;\n").getBytes(UTF_8)))
        .contains(message);
    assertThat(BENCH.rows("SELECT name FROM Seed UNION SELECT id FROM Batch"))
        .containsExactly("old");
  }

  @Test
  void aFileThatIsNoReadableSheetIsRefusedWithItsReason() throws Exception {
    ByteArrayOutputStream encrypted = new ByteArrayOutputStream();
    try (POIFSFileSystem container = new POIFSFileSystem()) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
      encryptor.confirmPassword("secret");
      try (OutputStream out = encryptor.getDataStream(container)) {
        out.write(excel(true));
      }
      container.writeFilesystem(encrypted);
    }
    assertThat(refusal(INTO_SEED, encrypted.toByteArray())).contains("encrypted");
    assertThat(refusal(INTO_SEED, "name\n踩恶巢巾\n北京大学\n上海".getBytes("GBK")))
        .contains("save it as CSV UTF-8");
    assertThat(refusal(INTO_SEED, "%PDF-1.4\nx".getBytes(UTF_8))).contains("not a spreadsheet");
    assertThat(refusal(INTO_SEED, zip("a.txt", "a"))).contains("not a spreadsheet");
    assertThat(refusal(INTO_SEED, "name,code\n".getBytes(UTF_8))).contains("no rows");
    assertThat(refusal(INTO_SEED, zip("content.xml", "<!DOCTYPE a [<!ENTITY e \"x\">]><a>&e;</a>")))
        .contains("damaged");
    user.set("maxUnpackedSize = 1k");
    assertThat(refusal(INTO_SEED, excel(true))).contains("maxUnpackedSize");
    assertThat(BENCH.rows("SELECT name FROM Seed")).containsExactly("old");
  }

  @Test
  void appendKeepsTheOldRowsAndTheFileMayBeKeptToo() throws IOException {
    String many =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "seed number " + i)
            .collect(Collectors.joining("\n"));
    save(
        "importToTable = Seed\nimportToColumns = name\nfileDestination = in/{{filename}}",
        many.getBytes(UTF_8));
    assertThat(BENCH.rows("SELECT COUNT(*) FROM Seed")).containsExactly("20001");
    assertThat(user.list("files")).containsExactly("in/seeds.csv");
  }

  private static List<String> seeds() {
    return BENCH.rows("SELECT * FROM Seed ORDER BY name");
  }

  private void save(String parameters, byte[] file) throws IOException {
    Form form = BENCH.form("Batch", element("upload", "sheet", parameters));
    user.save(form, "0", "sheet", user.upload(form, "seeds.csv", file));
  }

  private String refusal(String parameters, byte[] file) throws IOException {
    Form form = BENCH.form("Batch", element("upload", "sheet", parameters, "acceptUnreadable"));
    return user.refusal(form, "0", "sheet", user.upload(form, "seeds.csv", file));
  }

  private static byte[] excel(boolean xlsx) throws IOException {
    try (Workbook book = WorkbookFactory.create(xlsx)) {
      Sheet sheet = book.createSheet("Seeds");
      sheet.createRow(0).createCell(0).setCellValue("name");
      Row row = sheet.createRow(1);
      row.createCell(0).setCellFormula("\"Rübe \" & \"€\"");
      row.createCell(1).setCellValue(7);
      row.createCell(2).setCellFormula("2469/2");
      row.createCell(3).setCellValue(LocalDate.of(2027, 3, 1));
      Map.of(1, "000", 3, "dd.mm.yyyy")
          .forEach(
              (column, format) -> {
                CellStyle style = book.createCellStyle();
                style.setDataFormat(book.createDataFormat().getFormat(format));
                row.getCell(column).setCellStyle(style);
              });
      sheet.createRow(4).createCell(0).setCellValue("Pea, \"sweet\"\nearly");
      book.createSheet("Second").createRow(0).createCell(0).setCellFormula("0.1+0.2");
      book.createSheet("Broken").createRow(2).createCell(1).setCellFormula("1/0");
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }
}
