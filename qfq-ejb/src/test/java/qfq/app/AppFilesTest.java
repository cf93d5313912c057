package qfq.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.cron.JobFile;

class AppFilesTest {
  @TempDir private Path app;

  @ParameterizedTest
  @CsvSource({
    "pages/page.QFQR, pages/page.QFQR: this is not read. A name must end in .qfqr",
    "pages/page.qfqr.txt, pages/page.qfqr.txt: this is not read",
    "pages/person.json, pages/person.json: this is not read",
    "forms/person.JSON, forms/person.JSON: this is not read. A name must end in .json",
    "schema/V1__dump.sql.gz, schema/V1__dump.sql.gz: this is not read",
    "cron/night/job.json, cron/night: this is not read. Files must lie directly in cron/",
    "qfq.properties.txt, qfq.properties.txt: this is not read. Name it qfq.properties",
    "form/person.json, form: this is not read. Name it forms"
  })
  void aFileThatIsIgnoredForItsNameIsReported(String path, String warning) throws IOException {
    assertThat(warnings(path, "")).singleElement().asString().startsWith(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pages/.a.qfqr.swp", "pages/a.qfqr~", "schema/README.md", "static/a.TXT", "notes"})
  void backupsAndNotesAreNot(String path) throws IOException {
    assertThat(warnings(path, "")).isEmpty();
  }

  @Test
  void aRunningServerWaitsForAnEditorsTemporaryFileToGo() throws IOException {
    AppFolder folder = new AppFolder(app);
    warnings("pages/page.QFQR", "");

    assertThat(folder.changes().isEmpty()).isTrue();
    assertThat(folder.changes().isEmpty()).isFalse();
    assertThat(folder.ignored()).hasSize(1);
    assertThat(folder.changes().isEmpty()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      AppTitle = Harbour                | AppTitle is no setting of QFQ. Did you mean appTitle?
      smtp_host = mail                  | smtp_host is no setting of QFQ. Did you mean smtpHost?
      smtpPasword = x                   | smtpPasword is no setting of QFQ. Did you mean smtpPassword?
      smtpHost = 127.0.0.1  # our relay | smtpHost has a comment as part of its value.
      appTitle = "Harbour"              | appTitle has quotation marks as part of its value.
      venue = C:\\data\\new             | venue loses a backslash of its value.
      own = 2                           | own is also set in line 1.
      appTitle = MÃ¼ller                | this line has a character that an earlier program has garbled.
      """)
  void aSettingTypedAsForAnotherFormatIsReported(String line, String warning) throws IOException {
    assertThat(warnings("qfq.properties", "own = 1\n" + line))
        .singleElement()
        .asString()
        .startsWith("qfq.properties:2: " + warning);
  }

  @Test
  void soundSettingsGetNoWarning() throws IOException {
    String text =
        "colour = #fff\nroom = Hall #2\nvenue = C:\\\\data\nlines = a\\nb \\\n  c\nmailTo = x\nappTitle\u00A0=\u00A0Harbour\u00A0";

    assertThat(warnings("qfq.properties", text)).isEmpty();
    assertThat(Settings.of(text).text(Setting.APP_TITLE)).isEqualTo("Harbour");
    assertThat(AppFiles.read(Path.of("../examples/conference")).warnings()).isEmpty();
  }

  @Test
  void aTrailingCommaAndACommentInJsonAreNamed() {
    assertThatThrownBy(() -> JobFile.read("a", "{\"grId\": 1,\n}"))
        .hasMessageEndingWith("Is there a comma before the closing bracket?");
    assertThatThrownBy(() -> JobFile.read("a", "// nightly\n{}"))
        .hasMessageEndingWith("JSON has no comments.");
  }

  private List<FileWarning> warnings(String path, String text) throws IOException {
    Files.createDirectories(app.resolve(path).getParent());
    Files.writeString(app.resolve(path), text);
    return AppFiles.read(app).warnings();
  }
}
