package qfq.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextEncodingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Müller",
        "Rübe €",
        "Größe: 12 m², 3 m³, 20 °C, 5 µg, ½ Liter, § 4, © 2027",
        "GRÜSSE AUS ZÜRICH, Straße, STRAßE, Äpfel, Übung",
        "Élève à Genève, l’été, cœur, « où ça » – Noël, sûr",
        "João Gonçalves, São Paulo, informações, 1º, Nº 3",
        "Muñoz; ¿Qué? ¡Sí! Pérez; Ibáñez",
        "Søren Ødegård, Åsa Sjöström, Ærø, Jääskeläinen",
        "Niccolò, città, così, più, perché",
        "„Zitat“ und “quote”… it’s £5 × 2",
        "Jäger, Genève, Zürich, Hélène, Bière, Neuchâtel, Köniz",
        "João, Søren, Muñoz, Michèle, Müller, Åsa",
        "Miloš Škoda, René Müller",
        "Þórður Guðmundsson, Sigríður Jónsdóttir, Björk"
      })
  void westernTextIsReadWithoutAQuestion(String text) {
    assertThat(TextFile.decode(text.getBytes(TextEncoding.WESTERN), "p")).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      windows-1250  | Dvořák Jiří;Wałęsa
      windows-1250  | Michał
      windows-1250  | Petrović
      windows-1250  | Győr
      windows-1250  | Ivan Kovač;Žiga Potočnik;Špela Vidič;Urška Hočevar
      windows-1257  | Rūta Kazlauskienė
      windows-1258  | Lê Văn Đông;Trương An
      windows-1251  | Иван Петров;Анна
      windows-1251  | Привет мир
      IBM850        | Müller;Größe
      x-MacRoman    | Müller;Größe;Bär
      windows-1254  | Ayşe Yılmaz;Erdoğan
      windows-1253  | Γιώργος Παπαδόπουλος
      windows-1257  | Bērziņš;Kęstutis Šarūnas
      IBM866        | Иван Петров;Анна
      KOI8-R        | Иван Петров;Анна
      GB18030       | 北京大学;上海
      windows-31j   | 山田太郎;さくら
      x-windows-949 | 김민준;서울
      windows-1255  | שלום עולם
      windows-1256  | مرحبا بالعالم
      """)
  void aFewWordsInAnotherCodePageAreNotGuessed(String charset, String text) {
    byte[] bytes = ("name\n" + text + "\n").getBytes(Charset.forName(charset));

    assertThatThrownBy(() -> TextFile.decode(bytes, "p"))
        .hasMessageStartingWith("p:2: the file is not UTF-8")
        .hasMessageEndingWith("Save it as UTF-8.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      windows-1250 | Dvořák Jiří;Wałęsa
      windows-1251 | Иван Петров;Анна
      IBM850       | Müller;Größe
      x-MacRoman   | Müller;Größe;Bär
      windows-1254 | Ayşe Yılmaz;Erdoğan
      """)
  void theGuessThatIsOfferedIsTheLegibleOne(String charset, String text) {
    assertThat(TextEncoding.of(text.getBytes(Charset.forName(charset))).charset().name())
        .isEqualTo(charset);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      windows-1251 | Мы рады приветствовать вас на нашей конференции, которая состоится в сентябре этого года в большом зале университета. Пожалуйста, не забудьте про пропуск.
      KOI8-R       | Мы рады приветствовать вас на нашей конференции, которая состоится в сентябре этого года в большом зале университета. Пожалуйста, не забудьте про пропуск.
      windows-1253 | Σας καλωσορίζουμε στο συνέδριο που θα γίνει τον Σεπτέμβριο στη μεγάλη αίθουσα του πανεπιστημίου και σας ευχαριστούμε για την παρουσία σας.
      windows-31j  | この会議は九月に大学の大きな講堂で開かれます。参加する方は、受付で名前をお知らせください。皆様のお越しをお待ちしております。
      GB18030      | 欢迎大家参加今年九月在大学举行的会议。请在到达以后向我们的工作人员说明你的名字，我们会为你安排一个位置。
      """)
  void runningTextTellsItsCodePage(String charset, String text) {
    assertThat(TextFile.decode(text.getBytes(Charset.forName(charset)), "p")).isEqualTo(text);
  }

  @Test
  void theOnlyAccentMayStandFarIntoTheFile() {
    String ascii = "plain,1\n".repeat(50_000);

    assertThat(TextEncoding.of((ascii + "Müller").getBytes(TextEncoding.WESTERN)))
        .isEqualTo(new TextEncoding(TextEncoding.WESTERN, true));
    assertThat(TextEncoding.of((ascii + "Wałęsa").getBytes(Charset.forName("windows-1250"))))
        .isEqualTo(new TextEncoding(Charset.forName("windows-1250"), false));
    assertThat(TextEncoding.of((ascii + "Wałęsa").getBytes(UTF_8)))
        .isEqualTo(new TextEncoding(UTF_8, true));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideTextNeedsNoMarkAndNoAsciiAtItsStart(String charset) {
    String text = "Имя,Город\nИван,Тверь\n";

    assertThat(TextFile.decode(text.getBytes(Charset.forName(charset)), "p")).isEqualTo(text);
  }

  @Test
  void halfACharacterIsNeverReplaced() {
    byte[] cut = {(byte) 0xFF, (byte) 0xFE, 'a', 0, '\n', 0, 'b'};

    assertThatThrownBy(() -> TextFile.decode(cut, "p"))
        .hasMessageStartingWith("p:2: the file is UTF-16LE");
  }
}
