package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qfq.form.FileBench.element;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.form.definition.Form;
import qfq.form.importing.ImportPreview;
import qfq.form.importing.ImportPreview.Note;
import qfq.form.importing.ImportResult;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.store.Visit;

/** What an import understands of a sheet's layout, the visitor's corrections, and merging. */
class ImportPreviewTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Batch (id INT AUTO_INCREMENT PRIMARY KEY, said TEXT)",
          "CREATE TABLE Shelf (id INT PRIMARY KEY)",
          "INSERT INTO Shelf VALUES (1)",
          "CREATE TABLE Item (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(200) NOT NULL, qty INT, price DECIMAL(8,2), day DATE, code VARCHAR(9) UNIQUE, shelfId INT REFERENCES Shelf (id), kept INT NOT NULL) CHARSET = utf8mb4");
  private static final String INTO_ITEM =
      """
      importToTable = Item
      importToColumns = name, qty, price, day
      importRegion = 1,A,2
      sqlAfter = {{UPDATE Batch SET said = '{{importedRows:V}} {{importAddedRows:V}} {{importChangedRows:V}} {{importSkippedRows:V}} {{importMessage:V}}' }}
      """;
  private static final String MERGE = INTO_ITEM + "importMode = merge\nimportKey = name";

  private FileBench user;
  private Form form;
  private String staged;

  @BeforeEach
  void noRows(@TempDir Path data) {
    user = new FileBench(BENCH, data);
    BENCH.execute("TRUNCATE Batch", "TRUNCATE Item", "DROP TABLE IF EXISTS Fresh");
  }

  @Test
  void thePreviewShowsRowsAsTheyWouldBeStoredAndWritesNothing() throws IOException {
    upload(INTO_ITEM, "Name;Anzahl;Preis;Tag\nAnna;1'200;3,5;1.3.2027\nBob\n");

    ImportPreview preview = preview("");

    ImportPreview.Part part = preview.parts().get(0);
    assertThat(preview.encoding().orElseThrow().charset()).isEqualTo(UTF_8);
    assertThat(part.headingRow()).isEqualTo(1);
    assertThat(part.columns())
        .map(column -> column.letters() + " " + column.heading() + " " + column.target())
        .containsExactly("A Name name", "B Anzahl qty", "C Preis price", "D Tag day");
    assertThat(part.firstRows().get(0).values())
        .isEqualTo(Map.of(1, "Anna", 2, "1200", 3, "3.50", 4, "2027-03-01"));
    assertThat(part.notes()).isEmpty();
    assertThat(preview.result()).isEqualTo(new ImportResult(2, 0, 0));
    assertThat(items()).isEmpty();
  }

  @Test
  void everyBadCellIsListedByThePreviewAndByTheSave() throws IOException {
    BENCH.execute("INSERT INTO Item SET name = 'old', code = 'x', kept = 0");
    upload(
        "importToTable = Item\nimportToColumns = name, qty, price, code, shelfId",
        "a;many;cheap;a\nb;1;1;X\nc;1;1;c;7\nd;1;1;d;1\ne;1;1;D\n");
    List<String> expected =
        List.of(
            "Sheet \"Worksheet\", row 1, column B: \"many\" is not a number.",
            "Sheet \"Worksheet\", row 1, column C: \"cheap\" is not a number.",
            "Sheet \"Worksheet\", row 2, column D: another row already has this value.",
            "Sheet \"Worksheet\", row 3, column E: this refers to a record that does not exist.",
            "Sheet \"Worksheet\", row 5, column D: another row already has this value.");

    assertThat(preview("").badCells()).map(Object::toString).isEqualTo(expected);
    assertThat(refusal("").lines()).isEqualTo(expected);
    assertThat(items()).hasSize(1);
  }

  @Test
  void aFileFullOfMistakesIsCountedButRefusedEarly() throws IOException {
    upload(INTO_ITEM, "name;qty\n" + "a;x\n".repeat(10_500));

    ImportPreview preview = preview("");

    assertThat(preview.badCount()).isEqualTo(10_500);
    assertThat(preview.badCells()).hasSize(10_000);
    assertThat(refusal("").lines()).hasSize(21).last().asString().contains("There are more");
    assertThat(user.list("staging")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,qty,price\nAnna,3,12",
        "name,price,qty\nAnna,12,3",
        "```csv\nname,qty,price\nAnna\0\0,3,12\n```",
        " PRICE ,Qty,Name\n12,3,Anna",
        "Stock 2027\nname,qty,price\nAnna,3,12",
        "Stock 2027,,\nAs of:,1.3.2027,\n\nqty,name,price\n3,Anna,12",
        "name,qty,price\nAnna,3,12\n\u00A0,,\nname,qty,price"
      })
  void headingsThatNameTheColumnsWinOverPosition(String file) throws IOException {
    upload(INTO_ITEM, file);
    save("");

    assertThat(items()).containsExactly("Anna|3|12.00|null");
  }

  @Test
  void aTitleAboveASingleHeadingIsNoRow() throws IOException {
    upload(INTO_ITEM, "Teilnehmer 2027\nName\nAnna\nname\n");
    save("");

    assertThat(BENCH.rows("SELECT name FROM Item")).containsExactly("Anna", "name");
  }

  @Test
  void titlesAndTotalsArePointedOutAndATotalMayBeLeftOut() throws IOException {
    upload(INTO_ITEM, "\nStock\nname,qty\nAnna,1\nBob,2\nTotal:,3\n,3\n");

    assertThat(preview("").parts().get(0).notes())
        .map(note -> note.kind() + " " + note.row())
        .containsExactly("TITLE 2", "TOTAL 6", "TOTAL 7", "MISSING_COLUMNS 0");
    save("?0.skip.7=1");
    assertThat(BENCH.rows("SELECT name FROM Item")).containsExactly("Anna", "Bob", "Total:");
    assertThat(said())
        .isEqualTo(
            "3 3 0 2 Rows added: 3, changed: 0, skipped: 2. Row 6 (Total:, 3) looks like a total.");
  }

  @Test
  void dataInPlaceOfHeadingsIsToldAndMayBeImported() throws IOException {
    upload(INTO_ITEM, "Anna,1\nBob,2\n");
    save("");
    assertThat(said()).contains("Row 1 (Anna, 1) looks like data");

    upload(INTO_ITEM + "importMode = replace", "Anna,1\nBob,2\n");
    save("?0.heading=0");
    assertThat(BENCH.rows("SELECT name FROM Item")).containsExactly("Anna", "Bob");
  }

  @Test
  void headingsOfAnotherLanguageBelowATitleArePointedOut() throws IOException {
    upload(INTO_ITEM, "Lager\nArtikel;Anzahl\nAnna;1\n");

    assertThat(preview("").parts().get(0).notes())
        .map(Note::kind)
        .containsExactly(Note.Kind.HEADING_AS_DATA);
    save("?0.heading=2");
    assertThat(items()).containsExactly("Anna|1|null|null");
  }

  @Test
  void theVisitorMovesColumnsButOnlyAmongTheOfferedOnes() throws IOException {
    upload(INTO_ITEM, "Wer;Notiz;Preis;Anzahl;Mehr\nAnna;hi;12;3;9\n");

    assertThat(refusal("?0.column.2=&0.column.4=qty&0.column.5=kept"))
        .contains("column E: nothing is expected");
    save("?0.column.2=&0.column.4=qty&0.column.5=&0.sheet=7&encoding=none&0.heading=x");
    assertThat(BENCH.rows("SELECT name, qty, price, kept FROM Item"))
        .containsExactly("Anna|3|12.00|0");
  }

  @Test
  void aForeignHeadingAmongNamedOnesIsPointedOutOrGoesNowhere() throws IOException {
    upload(MERGE, "name,qty,Minimum\nAnna,1,99");
    save("");
    assertThat(said()).endsWith("Column C (Minimum) goes to price only because of its position.");

    upload(MERGE, "qty,name,Minimum\n1,Anna,99");
    assertThat(refusal("")).contains("column C: nothing is expected");
  }

  @Test
  void aPointIsNoDecimalPointAmongDecimalCommas() throws IOException {
    BENCH.execute("CREATE TABLE Fresh (a DECIMAL(12,3), b DOUBLE)");
    String intoFresh = "importToTable = Fresh\nimportToColumns = a, b";
    for (String file : List.of("1.250;1\n3,50;1", "1.250;1\n2;12.000,75")) {
      upload(intoFresh, file);
      assertThat(refusal("")).contains("row 1, column A: \"1.250\" could mean two numbers");
    }

    upload(intoFresh, "1.250;1\n3.5;0,5");
    save("");
    assertThat(BENCH.rows("SELECT a FROM Fresh")).containsExactly("1.250", "3.500");
  }

  @Test
  void anUncertainEncodingIsAskedFor() throws IOException {
    byte[] file = "name\nDvořák Jiří\nWałęsa\n".getBytes("windows-1250");
    upload(INTO_ITEM, file);

    assertThat(preview("").problem()).contains("It may be windows-1250");
    assertThat(preview("").parts().get(0).firstRows().get(1).values()).containsEntry(1, "Wałęsa");
    assertThat(refusal("")).contains("save it as CSV UTF-8");
    assertThat(refusal("?encoding=UTF-8")).contains("line 2 has a character in another encoding");
    save("?encoding=windows-1250");
    upload(INTO_ITEM + "importEncoding = windows-1250", file);
    save("");
    upload(INTO_ITEM + "importEncoding = windows-1250", "name\nŁódź");
    save("");
    assertThat(BENCH.rows("SELECT name FROM Item ORDER BY id"))
        .containsExactly("Dvořák Jiří", "Wałęsa", "Dvořák Jiří", "Wałęsa", "Łódź");
  }

  @Test
  void theOrderOfDayAndMonthIsAskedFor() throws IOException {
    String file = "name,day\nAnna,05/06/2027";
    upload(INTO_ITEM, file);

    assertThat(preview("").dateOrder()).contains("");
    assertThat(refusal("")).contains("could mean two dates");
    save("?dateOrder=mdy");
    upload(INTO_ITEM + "importDateOrder = dmy", file);
    save("");
    assertThat(BENCH.rows("SELECT day FROM Item ORDER BY id"))
        .containsExactly("2027-05-06", "2027-06-05");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theFirstVisibleSheetIsTakenUnlessAnotherIsChosen(boolean xlsx) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook book = WorkbookFactory.create(xlsx)) {
      List.of("Lists", "People", "More")
          .forEach(
              name -> book.createSheet(name).createRow(1).createCell(0).setCellValue("in " + name));
      book.setSheetHidden(0, true);
      book.write(file);
    }
    upload(INTO_ITEM, file.toByteArray());
    assertThat(preview("").parts().get(0).notes())
        .map(Note::kind)
        .containsExactly(Note.Kind.OTHER_SHEET);
    for (String corrections : List.of("", "?0.sheet=2")) {
      upload(INTO_ITEM, file.toByteArray());
      save(corrections);
    }
    upload(INTO_ITEM + "importNamedSheetsOnly = People", file.toByteArray());
    save("?0.sheet=0");

    assertThat(BENCH.rows("SELECT name FROM Item ORDER BY id"))
        .containsExactly("in People", "in More", "in People");
  }

  @Test
  void aTableThatIsStillMissingHasAPreviewToo() throws IOException {
    upload("importToTable = Fresh", "a,b\nc,d");

    assertThat(preview("").parts().get(0).firstRows().get(1).values()).containsEntry(2, "d");
    assertThat(BENCH.rows("SHOW TABLES LIKE 'Fresh'")).isEmpty();
  }

  @Test
  void mergeUpdatesWhatTheFileHasAndCounts() throws IOException {
    BENCH.execute(
        "INSERT INTO Item (name, qty, price, kept) VALUES ('Anna', 1, 5, 7), ('Bob', 2, 6, 7), ('Cem', 3, 7, 7), ('Dora', 4, 8, 7)");
    upload(MERGE, "qty,name\n9,anna\n2,Bob\n,Cem\n5,Eva\n");

    assertThat(preview("").result()).isEqualTo(new ImportResult(1, 2, 1));
    save("");
    assertThat(BENCH.rows("SELECT id, name, qty, price, kept FROM Item ORDER BY id"))
        .containsExactly(
            "1|Anna|9|5.00|7",
            "2|Bob|2|6.00|7",
            "3|Cem|null|7.00|7",
            "4|Dora|4|8.00|7",
            "5|Eva|5|null|0");
    assertThat(said()).isEqualTo("3 1 2 1 Rows added: 1, changed: 2, skipped: 1.");
  }

  @Test
  void mergeByIdAddsTheRowsWithoutOneAndNamesWhatTheTableRefuses() throws IOException {
    BENCH.execute("INSERT INTO Item (name, code, kept) VALUES ('Anna', 'a', 0), ('Bob', 'b', 0)");
    String byId =
        "importToTable = Item\nimportToColumns = id, name, code\nimportMode = merge\nimportKey = id";

    upload(byId, "1,Anna,b\n,Cem,c\n,Dora,c");
    assertThat(preview("").badCells()).map(ImportPreview.BadCell::row).containsExactly(1, 3);
    assertThat(refusal("").lines())
        .hasSize(2)
        .allMatch(line -> line.contains("column C: another row"));
    upload(byId, "1,ANNA,a\n,Cem,c\n,Dora,d");
    save("");
    assertThat(BENCH.rows("SELECT name FROM Item ORDER BY id"))
        .containsExactly("ANNA", "Bob", "Cem", "Dora");
  }

  @Test
  void mergeRefusesAKeyThatIsMissingRepeatedOrAmbiguous() throws IOException {
    BENCH.execute("INSERT INTO Item (name, kept) VALUES ('Twin', 0), ('Twin', 0)");
    upload(MERGE, "name,qty\n,1\nAnna,2\nANNA,3\nTwin,4");

    assertThat(refusal("").lines())
        .map(line -> line.substring(line.indexOf("row")))
        .containsExactly(
            "row 2, column A: the key name is missing.",
            "row 4, column A: row 3 has the same key.",
            "row 5, column A: 2 rows of the table have this key.");
    assertThatThrownBy(() -> upload(INTO_ITEM + "importMode = merge", "a"))
        .hasMessageContaining("needs an importKey");
  }

  @Test
  void aLargeMergeNeedsNoIndex() throws IOException {
    BENCH.execute(
        "INSERT INTO Item (name, qty, kept) SELECT CONCAT('n', seq), seq, 0 FROM seq_1_to_20000");
    upload(
        MERGE,
        IntStream.rangeClosed(10_001, 30_000)
            .mapToObj(i -> "n" + i + "," + (i - i % 2))
            .collect(Collectors.joining("\n", "name,qty\n", "")));
    save("");

    assertThat(said()).startsWith("15000 10000 5000 5000 ");
  }

  private void upload(String parameters, String file) throws IOException {
    upload(parameters, file.getBytes(UTF_8));
  }

  private void upload(String parameters, byte[] file) throws IOException {
    form = BENCH.form("Batch", element("upload", "sheet", parameters));
    staged = user.upload(form, "items.csv", file);
  }

  private ImportPreview preview(String corrections) {
    try (Visit visit = user.visit()) {
      return new FormLoader()
          .previewImport(
              new FormCall(form, "0", true),
              form.elements().get(0).spec().id(),
              staged + corrections,
              Map.of(),
              visit);
    }
  }

  private void save(String corrections) {
    user.save(form, "0", "sheet", staged + corrections);
  }

  private String refusal(String corrections) {
    return user.refusal(form, "0", "sheet", staged + corrections);
  }

  private static List<String> items() {
    return BENCH.rows("SELECT name, qty, price, day FROM Item ORDER BY id");
  }

  private static String said() {
    return BENCH.rows("SELECT said FROM Batch").get(0);
  }
}
