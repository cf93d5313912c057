package qfq.text;

import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.LocaleData;
import com.ibm.icu.util.ULocale;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a word of certain languages from what a wrong code page makes of one. */
final class Legibility {
  private static final int UNUSUAL = 1;
  private static final int ODD = 2;
  private static final int IMPOSSIBLE = 4;
  private static final String CJK = "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]";
  private static final String SIGNS = "“”‘’«»‹›€£¥¢§°©®™•±÷½¼¾‰¶†№";
  private static final Pattern NO_CHARACTER = Pattern.compile("[\\uFFFD\\p{Cc}\\p{Co}\\p{Cn}]");
  private static final Pattern JOINERS =
      Pattern.compile("[’´–—…·×\\u00A0\\u00AD\\u3000-\\u303F\\u30FB\\uFF01-\\uFF20،؛؟]");
  private static final Pattern SIGNS_AROUND =
      Pattern.compile(
          "^(?!£[a-z]{2})[„‚¡¿µ"
              + SIGNS
              + "]{1,3}|(?:(?<!\\p{L}{3})[²³¹ºª])?["
              + SIGNS
              + "]{0,3}$");
  private static final Pattern MISSHAPEN =
      Pattern.compile(
          String.join(
              "|",
              // A sign among letters
              "[^\\p{L}\\p{M}]|[ºªµƒˆˇ]",
              // A capital inside a word
              "\\p{Ll}[\\p{Lu}&&[^A-Z]]|\\p{Lu}[\\p{Lu}&&[^A-Z]][\\p{Ll}&&[^ß]]",
              // Latin script that is nothing but accents
              "[\\p{IsLatin}&&[^A-Za-z]]{4}|^[\\p{IsLatin}&&[^A-Za-z]]{3}",
              // A letter or two of another script beside Latin ones
              "[A-Za-z][^\\p{IsLatin}]{1,2}(?:[A-Za-z]|$)|^[^\\p{IsLatin}]{1,2}[A-Za-z]",
              "ς\\p{L}|[ךםןףץ]\\p{L}|^[\\p{M}ьыъЬЫЪ]"));
  // What ě, ć, č, ė and ő look like in the Western code page, and Turkish, which passes for
  // Icelandic.
  private static final Pattern MISPLACED =
      Pattern.compile(
          "(?iu)ì\\p{L}|iæ$|èiè|(?:ien|ait|yt|ût)ë$|õ(?!e)|^[^áéíóúæ]*?[ðþý][^áéíóúæ]*+$");
  private static final Pattern IDEOGRAPHS = Pattern.compile(CJK);

  private static final UnicodeSet IN_ANY_NAME = new UnicodeSet("[A-Za-zŠšŽž]").freeze();

  private final List<UnicodeSet> alphabets;
  private final boolean western;

  /** Takes language codes with spaces between them. */
  Legibility(String languages) {
    alphabets = Arrays.stream(languages.split(" ")).map(Legibility::alphabet).toList();
    western = languages.contains("fr");
  }

  /** 0 for a word that could be real, and more the less it could. */
  int oddity(String word) {
    if (NO_CHARACTER.matcher(word).find()) {
      return IMPOSSIBLE;
    }
    return JOINERS
        .splitAsStream(word)
        .mapToInt(part -> oddityOfLetters(SIGNS_AROUND.matcher(part).replaceAll("")))
        .max()
        .orElse(0);
  }

  boolean isOneLanguage(String letters) {
    return alphabets.stream()
        .anyMatch(
            alphabet ->
                letters
                    .chars()
                    .allMatch(c -> c < 128 || !Character.isLetter(c) || alphabet.contains(c)));
  }

  private int oddityOfLetters(String letters) {
    if (MISSHAPEN.matcher(letters).find()) {
      return ODD;
    }
    // The alphabets of Chinese, Japanese and Korean hold only the commoner characters.
    long allowed = IDEOGRAPHS.matcher(letters).find() ? letters.length() / 4 : 0;
    boolean spelled =
        alphabets.stream()
            .anyMatch(
                alphabet ->
                    letters
                            .chars()
                            .filter(c -> !alphabet.contains(c) && !IN_ANY_NAME.contains(c))
                            .count()
                        <= allowed);
    return spelled && !(western && MISPLACED.matcher(letters).find()) ? 0 : UNUSUAL;
  }

  private static UnicodeSet alphabet(String language) {
    UnicodeSet letters =
        LocaleData.getExemplarSet(
            new ULocale(language), UnicodeSet.CASE_INSENSITIVE, LocaleData.ES_STANDARD);
    // Windows writes Romanian with a cedilla.
    return new UnicodeSet(letters).addAll(language.equals("ro") ? "ŞşŢţ" : "").freeze();
  }
}
