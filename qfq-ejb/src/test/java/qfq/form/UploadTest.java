package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qfq.form.FileBench.element;
import static qfq.form.FileBench.zip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.error.Refusal;
import qfq.file.ByteSize;
import qfq.file.DataFiles;
import qfq.file.FailedWrite;
import qfq.file.FileChanges;
import qfq.file.FileName;
import qfq.file.Journal;
import qfq.file.Permissions;
import qfq.file.Staging;
import qfq.file.UploadRule;
import qfq.form.action.ValidationFailed;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.form.record.FormCall;
import qfq.form.upload.UploadPermit;
import qfq.host.Folder;
import qfq.store.Visit;
import qfq.text.Tokens;

class UploadTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Paper (id INT AUTO_INCREMENT PRIMARY KEY, pathFileName VARCHAR(200) NULL, fileSize INT NOT NULL DEFAULT 0, mimeType VARCHAR(80) NOT NULL DEFAULT '')",
          "CREATE TABLE Annex (id INT AUTO_INCREMENT PRIMARY KEY, paperId INT, path VARCHAR(200), kind VARCHAR(80))");
  private static final String PATH = "pathFileName";
  private static final String BY_ID = "fileDestination = p/{{id:R}}/{{filename}}";
  private static final String FAILING =
      ",{\"type\": \"afterSave\", \"parameter\": \"sqlValidate = {{SELECT 1 FROM DUAL WHERE 0}}\"}";

  // One empty page. What follows its last sign is a comment.
  private static final String PDF =
      """
      %PDF-1.4
      1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
      2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
      3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>> endobj
      trailer <</Root 1 0 R>>
      %%EOF
      %""";

  private FileBench user;

  @BeforeEach
  void empty(@TempDir Path data) {
    user = new FileBench(BENCH, data);
    BENCH.execute("TRUNCATE Paper", "TRUNCATE Annex");
  }

  @AfterEach
  void noJournalIsLeft() throws IOException {
    assertThat(user.list("journal")).isEmpty();
    assertThat(BENCH.rows("SELECT * FROM QfqFileChange")).isEmpty();
  }

  @Test
  void aFileGetsItsPlaceItsModeAndItsColumns() throws IOException {
    Form form = form(BY_ID, "chmodFile = 640", "chmodDir = 750");
    save(form, "0", "C:\\x\\Grüße & co..pdf", "one");

    assertThat(BENCH.rows("SELECT * FROM Paper"))
        .containsExactly("1|p/1/Gruesse___co_.pdf|" + pdf("one").length + "|application/pdf");
    Path file = user.files().require("p/1/Gruesse___co_.pdf");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file.getParent())))
        .isEqualTo("rwxr-x---");
    assertThat(user.list("staging")).isEmpty();
  }

  @Test
  void aFileIsKeptReplacedAndTrashed() throws IOException {
    Form form = form(BY_ID);
    BENCH.execute("INSERT INTO Paper (pathFileName) VALUES (NULL)");
    assertThat(user.widget(form, "1").value()).isEmpty();
    save(form, "1", "a.pdf", "one");
    user.save(form, "1", PATH, user.widget(form, "1").value());
    assertThat(user.list("files")).containsExactly("p/1/a.pdf");

    save(form, "1", "a.pdf", "two");
    assertThat(user.files().require("p/1/a.pdf")).content().endsWith("two");
    save(form, "1", "b.pdf", "three");
    assertThat(user.list("files")).containsExactly("p/1/b.pdf");

    assertThat(user.refusal(form(BY_ID, "fileTrash = 0"), "1", PATH, ""))
        .contains("choose the file");
    user.save(form, "1", PATH, "");
    assertThat(user.list("files")).isEmpty();
    assertThat(BENCH.rows("SELECT * FROM Paper")).containsExactly("1||0|");
  }

  @Test
  void aFailedSaveChangesNoFileAndCanBeRepeated() throws IOException {
    save(form(BY_ID), "0", "a.pdf", "old");
    Form failing = BENCH.form("Paper", element("upload", PATH, BY_ID) + FAILING);
    String staged = user.upload(failing, "a.pdf", pdf("new"));
    for (String[] attempt : new String[][] {{"1", staged}, {"1", ""}, {"0", staged}}) {
      assertThatThrownBy(() -> user.save(failing, attempt[0], PATH, attempt[1]))
          .isInstanceOf(Refusal.class);
      assertThat(user.files().resolve("p").toFile().list()).containsExactly("1");
      assertThat(user.files().require("p/1/a.pdf")).content().endsWith("old");
    }
    user.save(form(BY_ID), "1", PATH, staged);
    assertThat(user.files().require("p/1/a.pdf")).content().endsWith("new");
  }

  @Test
  void anotherRecordsFileIsReplacedOnlyIfTheAuthorSaysSo() throws IOException {
    Form form = form("fileDestination = same.pdf");
    save(form, "0", "a.pdf", "first");
    assertThat(user.refusal(form, "0", PATH, user.upload(form, "b.pdf", pdf("second"))))
        .contains("already a file named \"same.pdf\"");
    assertThat(BENCH.rows("SELECT id FROM Paper")).hasSize(1);
    save(form("fileDestination = same.pdf", "fileReplace = always"), "0", "b.pdf", "third");
    assertThat(user.files().require("same.pdf")).content().endsWith("third");
  }

  @Test
  void aFileGoesWithTheLastRecordThatNamesIt() throws IOException {
    Form form = form(BY_ID);
    save(form, "0", "a.pdf", "one");
    save(form, "0", "b.pdf", "two");
    BENCH.execute(
        "INSERT INTO Paper (pathFileName) VALUES ('p/1/a.pdf'), (NULL), ('../journal'), ('p')");
    try (Visit visit = user.visit()) {
      for (String key : List.of("1", "2", "4", "5", "6")) {
        BENCH.saver().delete(new FormCall(form, key, true), visit);
      }
      assertThat(user.list("files")).containsExactly("p/1/a.pdf");
      BENCH.saver().delete(form.records(visit), "3", visit);
    }
    assertThat(user.list("files")).isEmpty();
  }

  @Test
  void typeAndSizeAreCheckedOnArrival() throws IOException {
    Form form = form(BY_ID, "maxFileSize = 1k");
    assertThatThrownBy(() -> user.upload(form, "a.pdf", "just text".getBytes(UTF_8)))
        .hasMessageContaining("text/plain");
    assertThatThrownBy(() -> user.upload(form, "a.pdf", new byte[] {1, 2, 3, 0, 0}))
        .hasMessageContaining("octet-stream");
    assertThatThrownBy(() -> user.upload(form, "a.pdf", pdf("x".repeat(1024))))
        .hasMessageContaining("1 KB");
    assertThatThrownBy(() -> user.upload(form, "a.pdf", new byte[0])).hasMessageContaining("empty");
    try (Visit visit = user.visit()) {
      UploadPermit permit =
          new UploadPermit(new UploadRule("*", new ByteSize(99), false), new FileName("a"));
      InputStream cancelled = InputStream.nullInputStream();
      cancelled.close();
      assertThatThrownBy(() -> permit.receive(cancelled, 5, visit)).hasMessageContaining("whole");
      for (int stated : List.of(5, 50)) {
        assertThatThrownBy(
                () -> permit.receive(new ByteArrayInputStream(new byte[20]), stated, visit))
            .hasMessageContaining("whole");
      }
    }
    user.set("maxStagedSize = 10");
    assertThatThrownBy(() -> user.upload(form, "a.pdf", pdf("long")))
        .hasMessageContaining("maxStagedSize");
    assertThat(user.list("staging")).isEmpty();
  }

  @Test
  void onlyAnOwnUploadThatFitsTheElementIsSaved() throws IOException {
    Form form = form(BY_ID);
    String text =
        user.upload(form(BY_ID, "accept = image/*, .txt"), "a.TXT", "text".getBytes(UTF_8));
    assertThat(user.refusal(form, "0", PATH, text)).contains("text/plain");
    String foreign =
        new FileBench(BENCH, user.files().folders().data()).upload(form, "a.pdf", pdf(""));
    for (String value : List.of(foreign, "p/1/other.pdf", "upload:../files")) {
      assertThat(user.refusal(form, "0", PATH, value)).contains("choose the file");
    }
    assertThatThrownBy(
            () ->
                user.upload(
                    BENCH.form(
                        "Paper",
                        element("upload", PATH, BY_ID)
                            .replace("{\"name", "{\"mode\":\"readonly\",\"name")),
                    "a.pdf",
                    pdf("")))
        .hasMessageContaining("takes no file");
  }

  @Test
  void noDestinationLeavesTheFolder(@TempDir Path elsewhere) throws IOException {
    Files.createSymbolicLink(user.files().own("files").resolve("link"), elsewhere);
    for (String path : List.of("../a.pdf", elsewhere + "/a.pdf", "link/a.pdf")) {
      assertThatThrownBy(() -> save(form("fileDestination = " + path), "0", "a.pdf", ""))
          .hasMessageContaining("must stay inside");
    }
    assertThat(elsewhere).isEmptyDirectory();
  }

  @Test
  void advancedModeKeepsASlaveRecord() throws IOException {
    Form form =
        BENCH.form(
            "Paper",
            element(
                    "upload",
                    "myFile",
                    BY_ID,
                    "downloadButton = t:{{filenameOnly:V}}",
                    "slaveId = {{SELECT id FROM Annex WHERE paperId = {{id:R0}} }}",
                    "sqlInsert = {{INSERT INTO Annex (paperId, path, kind) VALUES ({{id:R}}, '{{fileDestination}}', '{{filenameExt:V}}')}}",
                    "sqlUpdate = {{UPDATE Annex SET path = '{{fileDestination}}' WHERE id = {{slaveId}} }}",
                    "sqlDelete = {{DELETE FROM Annex WHERE id = {{slaveId}} }}")
                .replace(
                    "{\"name",
                    "{\"value\":\"{{SELECT path FROM Annex WHERE id = {{slaveId}} }}\",\"name"));
    user.save(form, "0", "myFile", user.upload(form, "a.pdf", pdf("")));
    assertThat(user.widget(form, "1").attribute("data-link")).contains("/_download?s=", "a.pdf");
    user.save(form, "1", "myFile", "kept");
    user.save(form, "1", "myFile", user.upload(form, "b.pdf", pdf("")));
    assertThat(BENCH.rows("SELECT * FROM Annex")).containsExactly("1|1|p/1/b.pdf|pdf");
    assertThat(user.list("files")).containsExactly("p/1/b.pdf");
    user.save(form, "1", "myFile", "");
    assertThat(BENCH.rows("SELECT * FROM Annex")).isEmpty();
    assertThat(user.list("files")).isEmpty();
  }

  @Test
  void advancedModeSparesAFileThatAnotherSlaveNamesOrThatItCannotReplace() throws IOException {
    BENCH.execute(
        "CREATE OR REPLACE TABLE Scan (id INT PRIMARY KEY, pathFileName VARCHAR(200))",
        "INSERT INTO Scan VALUES (1, ''), (2, 'p/1/a.pdf')");
    String upload =
        element(
                "upload",
                "myFile",
                BY_ID,
                "slaveId = 1",
                "requiredList = mimeType",
                "sqlUpdate = {{UPDATE Scan SET pathFileName = '{{fileDestination}}' WHERE id = 1}}")
            .replace(
                "{\"name", "{\"value\":\"{{SELECT pathFileName FROM Scan WHERE id = 1}}\",\"name");
    Form form = BENCH.form("Paper", upload);
    BENCH.execute("INSERT INTO Paper SET mimeType = 'x'");
    user.save(form, "1", "myFile", user.upload(form, "a.pdf", pdf("")));
    user.save(form, "1", "myFile", user.upload(form, "b.pdf", pdf("")));
    BENCH.execute("UPDATE Paper SET mimeType = ''");

    assertThat(user.refusal(form, "1", "myFile", user.upload(form, "c.pdf", pdf(""))))
        .contains("only with mimeType");
    assertThat(user.list("files")).containsExactlyInAnyOrder("p/1/a.pdf", "p/1/b.pdf");
  }

  @Test
  void anExtensionDoesNotMakeAPdf(@TempDir Path folder) throws IOException {
    Path page = Files.writeString(folder.resolve("x.pdf"), "<html></html>");

    assertThatThrownBy(() -> new UploadRule(".pdf", new ByteSize(100), false).check(page))
        .hasMessageContaining("text/html");
  }

  @Test
  void anArchiveIsUnpackedWithItsQueriesOrNotAtAll() throws IOException {
    Form form =
        form(
            BY_ID,
            "fileUnzip",
            "acceptUnreadable",
            "sqlValidate = {{!SELECT 1 FROM DUAL WHERE '{{mimeType:V}}' = 'text/plain'}}",
            "messageFail = Only text.",
            "sqlAfter = {{INSERT INTO Annex (path, kind) VALUES ('{{filename:V}}', '{{fileSize:V}}')}}");
    user.set("maxArchiveEntries = 3\nmaxUnpackedSize = 1k");
    byte[] encrypted = zip("a.txt", "a");
    encrypted[new String(encrypted, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 8] |= 1;
    byte[] altered = zip("a.txt", "some text to alter");
    altered[40] ^= 1;
    Map<byte[], String> bad =
        Map.of(
            zip("a.txt", "a", "d/b.pdf", "%PDF-1.4"),
            "d/b.pdf: Only text.",
            zip("a.txt", "a", "../b.txt", "b"),
            "leads out",
            zip("a", "a", "b", "b", "c", "c", "d", "d"),
            "maxArchiveEntries",
            zip("a.txt", "a".repeat(1025)),
            "maxUnpackedSize",
            Arrays.copyOf(zip("a.txt", "a"), 40),
            "damaged",
            altered,
            "damaged",
            encrypted,
            "encrypted");
    for (Map.Entry<byte[], String> each : bad.entrySet()) {
      assertThat(user.refusal(form, "0", PATH, user.upload(form, "a.zip", each.getKey())))
          .contains(each.getValue());
      assertThat(user.files().root()).isEmptyDirectory();
    }
    assertThat(BENCH.rows("SELECT id FROM Paper UNION SELECT id FROM Annex")).isEmpty();

    String id =
        user.save(
            form,
            "0",
            PATH,
            user.upload(form, "a.zip", zip("a.txt", "a", "d/", "", "d/b ü.txt", "bb")));
    user.save(form, id, PATH, "kept");
    assertThat(BENCH.rows("SELECT path, kind FROM Annex"))
        .containsExactly("p/" + id + "/unpack/a.txt|1", "p/" + id + "/unpack/d/b_ue.txt|2");
    assertThat(user.files().require("p/" + id + "/unpack/d/b_ue.txt")).hasContent("bb");
  }

  @Test
  void anUploadNamedLikeAnOriginalIsNotTakenForOne() throws IOException {
    Form form = form("fileDestination = {{filename}}");
    save(form, "0", "a.save", "");
    save(form, "0", "a", "");
    user.save(form, "2", PATH, "");
    assertThat(user.list("files")).containsExactly("a.save");
  }

  @Test
  void eachCopyOfATemplateGroupKeepsItsOwnFile() throws IOException {
    Form form =
        BENCH.form(
            "Paper",
            "{\"name\": \"g\", \"type\": \"templateGroup\"},"
                + element(
                        "upload",
                        "file%d",
                        BY_ID,
                        "slaveId = {{SELECT id FROM Annex WHERE paperId = {{id:R0}} ORDER BY id LIMIT %D,1}}",
                        "sqlInsert = {{INSERT INTO Annex (paperId, path) VALUES ({{id:R}}, '{{fileDestination}}')}}",
                        "sqlUpdate = {{UPDATE Annex SET path = '{{fileDestination}}' WHERE id = {{slaveId}} }}",
                        "sqlDelete = {{DELETE FROM Annex WHERE id = {{slaveId}} }}")
                    .replace(
                        "{\"name",
                        "{\"containerName_ff\":\"g\",\"value\":\"{{!SELECT path FROM Annex WHERE paperId = {{id:R0}} ORDER BY id}}\",\"name"));
    String first =
        form.elements().stream().filter(Element::isCopy).findFirst().orElseThrow().spec().id();
    user.save(
        form,
        "0",
        Bench.values(
            "file1=%s&file2=%s&file3=%s"
                .formatted(
                    user.upload(form, "a.pdf", pdf("")),
                    user.upload(form, "b.pdf", pdf("")),
                    user.upload(form, "c.pdf", pdf("")))));
    user.save(
        form,
        "1",
        Bench.values(
            "_removed=" + first + "&file3=kept&file2=" + user.upload(form, "d.pdf", pdf(""))));

    assertThat(BENCH.rows("SELECT id, path FROM Annex"))
        .containsExactly("2|p/1/d.pdf", "3|p/1/c.pdf");
    assertThat(user.list("files")).containsExactly("p/1/c.pdf", "p/1/d.pdf");
  }

  @Test
  void anAbandonedUploadIsRemoved() throws IOException {
    String old = user.upload(form(BY_ID), "old.pdf", pdf(""));
    user.upload(form(BY_ID), "new.pdf", pdf(""));
    try (Visit visit = user.visit()) {
      Files.setLastModifiedTime(
          UploadPermit.staged(old, visit).orElseThrow().getParent(),
          FileTime.from(Instant.now().minusSeconds(86_500)));
      Staging.of(visit).removeAbandoned();
    }
    assertThat(user.list("staging")).singleElement().asString().endsWith("new.pdf");
  }

  /** A copy of the data folder from the middle of a save is what a crash leaves. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCrashIsRepairedTowardsWhatTheDatabaseSays(boolean committed, @TempDir Path copy)
      throws IOException {
    for (String name : List.of("replaced", "removed")) {
      Files.writeString(user.files().own("files").resolve(name), "old");
    }
    FileBench crashed = new FileBench(BENCH, copy.resolve("data"));
    try (Visit visit = user.visit()) {
      FileChanges changes = new FileChanges(user.files(), visit.sql());
      changes.put("replaced", true, Permissions.DEFAULT, out -> out.write('n'));
      changes.put("d/added", false, Permissions.DEFAULT, out -> out.write('n'));
      changes.remove("removed");
      Journal.repair(user.files(), visit.sql());
      assertThat(user.list("files")).as("a save under way is left alone").hasSize(3);
      assertThatThrownBy(
              () -> {
                FileChanges rival = new FileChanges(user.files(), visit.sql());
                try {
                  rival.remove("replaced");
                } finally {
                  rival.settle();
                }
              })
          .hasMessageContaining("Someone else");
      copyData(copy.resolve("data"));
      String token = BENCH.rows("SELECT token FROM QfqFileChange").get(0);
      changes.settle();
      if (committed) {
        BENCH.execute("INSERT INTO QfqFileChange VALUES ('" + token + "')");
      }
      Journal.repair(crashed.files(), visit.sql());
    }
    assertThat(crashed.list("files"))
        .containsExactlyInAnyOrder("replaced", committed ? "d/added" : "removed");
    assertThat(crashed.files().require("replaced")).hasContent(committed ? "n" : "old");
    assertThat(crashed.list("journal")).isEmpty();
  }

  @Test
  void aCrashInTheMiddleOfAFileLeavesNoPartOfIt(@TempDir Path copy) throws IOException {
    FileBench crashed = new FileBench(BENCH, copy.resolve("data"));
    try (Visit visit = user.visit()) {
      FileChanges.of(visit)
          .put("d/added", false, Permissions.DEFAULT, out -> copyData(copy.resolve("data")));
    }
    assertThat(crashed.list("files")).hasSize(1);

    try (Visit visit = crashed.visit()) {
      Journal.repair(crashed.files(), visit.sql());
    }

    assertThat(crashed.files().root()).isEmptyDirectory();
  }

  @Test
  void aDiskThatFillsUpLeavesTheOldFile() throws IOException {
    Path old = Files.writeString(user.files().own("files").resolve("a"), "old");
    DataFiles.Content tooMuch =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };

    try (Visit visit = user.visit()) {
      assertThatThrownBy(() -> FileChanges.of(visit).put("a", true, Permissions.DEFAULT, tooMuch))
          .isInstanceOf(FailedWrite.class);
    }

    assertThat(user.list("files")).containsExactly("a");
    assertThat(old).hasContent("old");
  }

  @Test
  void aSavedDocumentStandsOrFallsWithItsSave() throws IOException {
    Path folder = user.files().own("files/fileadmin");
    Files.writeString(folder.resolve("source.txt"), "text");
    Path old = Files.writeString(folder.resolve("old.zip"), "earlier");
    String saving =
        Stream.of("old", "new", "old")
            .map(
                name ->
                    "sqlAfter = {{d:fileadmin/"
                        + name
                        + ".zip|F:fileadmin/source.txt AS _saveZip}}")
            .map(parameter -> FileBench.element("afterSave", "", parameter))
            .collect(Collectors.joining(","));

    assertThatThrownBy(() -> user.save(BENCH.form("Paper", saving + FAILING), "0", Map.of()))
        .isInstanceOf(ValidationFailed.class);
    assertThat(old).hasContent("earlier");
    assertThat(user.list("files")).containsExactly("fileadmin/old.zip", "fileadmin/source.txt");

    user.save(BENCH.form("Paper", saving), "0", Map.of());
    assertThat(old).binaryContent().startsWith('P', 'K');
    assertThat(folder.resolve("new.zip")).exists();
  }

  private void copyData(Path target) throws IOException {
    new Folder(user.files().folders().data()).copyTo(target);
  }

  @Test
  void aTornJournalEntryBlocksItsPathOnlyUntilTheNextRepair() throws IOException {
    Form form = form("fileDestination = torn.pdf");
    Path torn =
        Files.createFile(
            user.files().own("journal").resolve(Tokens.fingerprint("torn.pdf") + ".entry"));
    Files.setLastModifiedTime(torn, FileTime.from(Instant.now().minusSeconds(60)));
    assertThatThrownBy(() -> save(form, "0", "a.pdf", "one")).hasMessageContaining("same file");

    try (Visit visit = user.visit()) {
      Journal.repair(user.files(), visit.sql());
    }

    save(form, "0", "a.pdf", "one");
    assertThat(user.list("files")).containsExactly("torn.pdf");
  }

  private void save(Form form, String key, String name, String content) throws IOException {
    user.save(form, key, PATH, user.upload(form, name, pdf(content)));
  }

  private static Form form(String... parameters) {
    return BENCH.form("Paper", element("upload", PATH, parameters));
  }

  private static byte[] pdf(String content) {
    return (PDF + content).getBytes(UTF_8);
  }
}
