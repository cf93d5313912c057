package qfq.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.TestEngine;
import qfq.store.Visit;

class TextFileTest {
  private static final String PAGE = "# <\n10 <\n  sql = SELECT 'Grüße – 5 €'\n  tail = !\n>\n";

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void aPageReadsTheSameHoweverItWasSaved(String charset, boolean mark) {
    String saved =
        (mark ? "\uFEFF" : "")
            + PAGE.replace("\n", " \r\n").replace("  ", "\t").replace(" = ", "\t=\t");

    try (Visit visit = TestEngine.shared().visit()) {
      assertThat(
              TestEngine.render(
                  TextFile.decode(saved.getBytes(Charset.forName(charset)), "p"), visit))
          .isEqualTo("Grüße – 5 €!");
    }
  }

  @Test
  void aStrayByteInUtf8NamesItsLine() {
    byte[] bytes = "Grüße\nx".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;

    assertThatThrownBy(() -> TextFile.decode(bytes, "p"))
        .hasMessageStartingWith("p:2: the file is UTF-8");
  }

  @Test
  void oldLineEndsAndDecomposedAccentsAreUnified() {
    assertThat(TextFile.decode("a\ru\u0308\r\n".getBytes(UTF_8), "p")).isEqualTo("a\nü\n");
  }
}
