package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.form.FileBench.element;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.form.definition.Form;

class FileNamesTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Parcel (id INT AUTO_INCREMENT PRIMARY KEY, pathFileName VARCHAR(200)) CHARSET utf8mb4");

  private FileBench user;

  @BeforeEach
  void empty(@TempDir Path data) {
    user = new FileBench(BENCH, data);
    BENCH.execute("TRUNCATE Parcel");
  }

  @ParameterizedTest
  @CsvSource({
    "Отчет.txt,Отчет.txt",
    "报告 2.txt,报告_2.txt",
    "हिन्दी.txt,हिन्दी.txt",
    "re\u0301sume\u0301.txt,résumé.txt",
    "U\u0308bung.txt,Uebung.txt",
    "a\u202etxt.exe,a_txt.exe"
  })
  void anUploadKeepsTheLettersOfItsName(String given, String stored) throws IOException {
    save("", given, "text".getBytes(UTF_8));

    assertThat(user.list("files")).containsExactly(stored);
    assertThat(BENCH.rows("SELECT pathFileName FROM Parcel")).containsExactly(stored);
  }

  @ParameterizedTest
  @CsvSource({"报", "𠮷", "a"})
  void aLongNameIsCutToWhatTheFileSystemTakes(String letter) throws IOException {
    save("", letter.repeat(150) + ".txt", "text".getBytes(UTF_8));

    assertThat(user.list("files"))
        .singleElement()
        .asString()
        .matches("(" + letter + "|_){40,}\\.txt");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,Übung.txt,Uebung.txt",
    "UTF-8,合同.txt,合同.txt",
    "IBM437,Größe.txt,Groesse.txt",
    "IBM850,São_João.txt,São_João.txt",
    "IBM866,Отчет.txt,Отчет.txt",
    "GBK,年度报告.txt,年度报告.txt",
    "EUC-KR,보고서.txt,보고서.txt",
    "windows-31j,見積もり.txt,見積もり.txt"
  })
  void anArchiveThatDoesNotStateItsEncodingKeepsItsNames(
      String encoding, String name, String stored) throws IOException {
    save("fileUnzip", "a.zip", zip(encoding, List.of(name)));

    assertThat(user.list("files")).containsExactly("a.zip", "unpack/" + stored);
  }

  @Test
  void entriesThatCollideAreNumbered() throws IOException {
    save(
        "fileUnzip",
        "a.zip",
        zip("UTF-8", List.of("a b.txt", "a&b.txt", "a&b.txt", "d.1/x", "d.1/x")));

    assertThat(user.list("files/unpack"))
        .containsExactly("a_b-2.txt", "a_b-3.txt", "a_b.txt", "d.1/x", "d.1/x-2");
    assertThat(user.files().require("unpack/a_b-3.txt")).hasContent("2");
  }

  @Test
  void uploadsThatCollideAreNumberedIfTheElementSaysSo() throws IOException {
    for (String content : List.of("one", "two", "three")) {
      save("fileReplace = number", "a.txt", content.getBytes(UTF_8));
    }

    assertThat(BENCH.rows("SELECT pathFileName FROM Parcel ORDER BY id"))
        .containsExactly("a.txt", "a-2.txt", "a-3.txt");
    assertThat(user.files().require("a.txt")).hasContent("one");
  }

  private void save(String key, String name, byte[] content) throws IOException {
    Form form =
        BENCH.form(
            "Parcel",
            element("upload", "pathFileName", "accept = *", "fileDestination = {{filename}}", key));
    user.save(form, "0", "pathFileName", user.upload(form, name, content));
  }

  /** Each file holds its index. */
  private static byte[] zip(String encoding, List<String> names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setEncoding(encoding);
      zip.setUseLanguageEncodingFlag(false);
      for (int i = 0; i < names.size(); i++) {
        zip.putArchiveEntry(new ZipArchiveEntry(names.get(i)));
        zip.write(String.valueOf(i).getBytes(UTF_8));
        zip.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }
}
