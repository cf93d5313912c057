package qfq.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses the code page of text that is no Unicode. ICU's detector needs running text and knows no
 * DOS or Mac pages, so its vote counts only for a reading whose words could be real ones.
 */
final class CodePages {
  private static final Pattern WORD = Pattern.compile("[A-Za-z[^\\x00-\\x7F]]{1,60}+");
  private static final int TELLING_LENGTH = 60;
  private static final int TELLING_WORDS = 3;
  private static final int CONFIDENT = 30;
  private static final int CLEAR_LEAD = 10;
  private static final String WEST = "de fr es pt it nl da no sv fi ca is";
  private static final String CENTRAL = "cs sk pl hu ro hr sl de";
  private static final String CYRILLIC = "ru uk bg sr mk be";

  /** In the order of how often they are met, which decides among equals. */
  private static final List<CodePage> ALL =
      List.of(
          new CodePage("windows-1252", WEST),
          new CodePage("windows-1250", CENTRAL),
          new CodePage("windows-1251", CYRILLIC),
          new CodePage("IBM850", WEST),
          new CodePage("x-MacRoman", WEST),
          new CodePage("windows-1254", "tr de"),
          new CodePage("windows-1253", "el"),
          new CodePage("windows-1257", "lt lv et"),
          new CodePage("ISO-8859-2", CENTRAL),
          new CodePage("ISO-8859-15", WEST),
          new CodePage("IBM437", WEST),
          new CodePage("IBM852", CENTRAL),
          new CodePage("IBM866", CYRILLIC),
          new CodePage("KOI8-R", "ru"),
          new CodePage("ISO-8859-5", CYRILLIC),
          new CodePage("ISO-8859-7", "el"),
          new CodePage("GB18030", "zh"),
          new CodePage("windows-31j", "ja"),
          new CodePage("x-windows-949", "ko"),
          new CodePage("Big5", "zh_Hant"),
          new CodePage("EUC-JP", "ja"),
          new CodePage("windows-1255", "he"),
          new CodePage("windows-1256", "ar fa"),
          new CodePage("windows-1258", "vi"),
          new CodePage("x-windows-874", "th"));

  private record CodePage(Charset charset, Legibility legibility) {
    CodePage(String name, String languages) {
      this(Charset.forName(name), new Legibility(languages));
    }
  }

  /** {@code words}: those with a character above ASCII. {@code votes}: ICU's, from 0 to 100. */
  private record Reading(
      Charset charset, Set<String> words, int oddity, boolean mixesLanguages, int votes) {}

  private CodePages() {}

  static List<Charset> charsets() {
    return ALL.stream().map(CodePage::charset).toList();
  }

  static TextEncoding likeliest(byte[] sample) {
    List<CharsetMatch> matches = List.of(new CharsetDetector().setText(sample).detectAll());
    List<Reading> readings = ALL.stream().map(page -> read(sample, page, matches)).toList();
    Reading western = readings.get(0);
    boolean telling =
        western.words.stream().flatMapToInt(String::chars).filter(c -> c > 127).count()
            >= TELLING_LENGTH;
    Optional<Reading> elected =
        readings.stream()
            .max(Comparator.comparingInt(Reading::votes))
            .filter(top -> telling && top.votes >= CONFIDENT)
            .filter(top -> readings.stream().allMatch(other -> prevails(top, other)));
    if (elected.isPresent()) {
      return new TextEncoding(elected.get().charset, true);
    }
    Reading best =
        readings.stream()
            .min(
                Comparator.comparingInt(Reading::oddity)
                    .thenComparingInt(reading -> telling ? -reading.votes : 0)
                    .thenComparing(Reading::mixesLanguages))
            .orElseThrow();
    boolean doubted =
        readings.stream()
            .anyMatch(
                other ->
                    isMoreLegible(other, western)
                        || isMoreUniform(other, western)
                        || (telling
                            && other.oddity <= western.oddity
                            && other.votes >= Math.max(CONFIDENT, western.votes + CLEAR_LEAD)));
    return doubted || (western.words.size() > 2 && western.oddity > western.words.size())
        ? new TextEncoding(best.charset, false)
        : new TextEncoding(western.charset, true);
  }

  private static boolean prevails(Reading top, Reading other) {
    return top.words.equals(other.words)
        || isMoreLegible(top, other)
        || (!isMoreLegible(other, top) && top.votes >= other.votes + CLEAR_LEAD);
  }

  /** One odd word among many that read differently is a typo or a foreign name, and no proof. */
  private static boolean isMoreLegible(Reading one, Reading other) {
    long differing = differing(one, other);
    return differing > 0 && (other.oddity - one.oddity) * 10L >= differing;
  }

  /** Each word may be Western, while no Western language has the letters of them all. */
  private static boolean isMoreUniform(Reading one, Reading other) {
    return other.mixesLanguages
        && !one.mixesLanguages
        && one.oddity <= other.oddity
        && differing(one, other) >= TELLING_WORDS;
  }

  private static long differing(Reading one, Reading other) {
    return other.words.stream().filter(word -> !one.words.contains(word)).count();
  }

  private static Reading read(byte[] sample, CodePage page, List<CharsetMatch> matches) {
    String text = new String(sample, page.charset);
    Set<String> words =
        WORD.matcher(text)
            .results()
            .map(word -> Normalizer.normalize(word.group(), Normalizer.Form.NFC))
            .filter(word -> word.chars().anyMatch(c -> c > 127))
            .collect(Collectors.toSet());
    // ICU names ISO-8859-1 where windows-1252 reads the same, so texts are compared, not names.
    int votes =
        matches.stream()
            .filter(match -> Charset.isSupported(match.getName()))
            .filter(match -> text.equals(new String(sample, Charset.forName(match.getName()))))
            .mapToInt(CharsetMatch::getConfidence)
            .max()
            .orElse(0);
    return new Reading(
        page.charset,
        words,
        words.stream().mapToInt(page.legibility::oddity).sum(),
        !page.legibility.isOneLanguage(String.join("", words)),
        votes);
  }
}
