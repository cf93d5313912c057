package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.file.Archive;
import qfq.file.ByteSize;
import qfq.form.definition.Form;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.form.upload.UploadPermit;
import qfq.store.Visit;

/** The limits on files: at each one, and one past it. */
class FileLimitsTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Paper (id INT AUTO_INCREMENT PRIMARY KEY, pathFileName VARCHAR(200) NULL)");
  private static final String PATH = "pathFileName";
  private static final Settings DEFAULTS = Settings.of("");

  @TempDir private Path data;
  private FileBench user;

  @BeforeEach
  void begin() {
    user = new FileBench(BENCH, data);
  }

  @Test
  void anUploadMayHave100Megabytes() throws IOException {
    Form form = form("accept = *");
    int limit = 100 << 20;

    user.upload(form, "a.bin", new byte[limit]);

    assertThat(user.list("staging")).hasSize(1);
    try (Visit visit = user.visit()) {
      assertThatThrownBy(() -> permit(form, limit + 1, visit))
          .hasMessageContaining("100 MB, the limit maxFileSize");
      UploadPermit understated = permit(form, 1, visit);
      assertThatThrownBy(() -> understated.receive(InputStream.nullInputStream(), limit + 1, visit))
          .hasMessageContaining("100 MB, the limit maxFileSize");
    }
  }

  @Test
  void anArchiveMayHave10000Entries() throws IOException {
    try (Archive archive = Archive.open(archiveOf(10_000), DEFAULTS)) {
      assertThat(archive.files()).hasSize(10_000);
    }
    assertThatThrownBy(() -> Archive.open(archiveOf(10_001), DEFAULTS))
        .hasMessageContaining("10000 entries, the setting maxArchiveEntries");
  }

  @Test
  void theEntriesOfAnArchiveTogetherMayFillTheUnpackedSize() throws IOException {
    assertThat(ByteSize.of(Setting.MAX_UNPACKED_SIZE, DEFAULTS).bytes()).isEqualTo(1 << 30);
    user.set("maxUnpackedSize = 1k");
    Form form = form("fileUnzip");
    String half = "a".repeat(512);

    assertThatThrownBy(() -> user.upload(form, "a.zip", FileBench.zip("a", half, "b", half + "a")))
        .hasMessageContaining("1 KB, the setting maxUnpackedSize");

    user.save(form, "0", PATH, user.upload(form, "a.zip", FileBench.zip("a", half, "b", half)));
    assertThat(user.list("files")).hasSize(3);
  }

  private static Form form(String parameter) {
    return BENCH.form(
        "Paper", FileBench.element("upload", PATH, "fileDestination = p/{{filename}}", parameter));
  }

  private static UploadPermit permit(Form form, long size, Visit visit) {
    String field = form.elements().get(0).spec().id();
    return new FormLoader()
        .permitUpload(new FormCall(form, "0", true), field, "a.bin", size, Map.of(), visit);
  }

  private Path archiveOf(int entries) throws IOException {
    String[] namesAndContents =
        IntStream.range(0, entries)
            .boxed()
            .flatMap(n -> Stream.of("f" + n, ""))
            .toArray(String[]::new);
    return Files.write(data.resolve("many.zip"), FileBench.zip(namesAndContents));
  }
}
