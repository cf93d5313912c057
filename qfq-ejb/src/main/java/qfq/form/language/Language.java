package qfq.form.language;

import java.util.List;
import java.util.regex.Pattern;
import qfq.config.Settings;
import qfq.store.StoreKind;
import qfq.store.Visit;

/** The language of a request: which of the four slots its {@code L} selects, if any. */
public record Language(String slot, boolean german) {
  public static final List<String> SLOTS = List.of("A", "B", "C", "D");
  private static final List<String> ID_KEYS =
      SLOTS.stream().map(slot -> "formLanguage" + slot + "Id").toList();
  private static final Pattern GERMAN = Pattern.compile("(?i)de([-_].*)?|deutsch|german");

  public static Language of(Visit visit) {
    Settings settings = visit.settings();
    String slot = slotOf(visit.stores().text(StoreKind.TYPO3, "pageLanguage"), settings);

    String label = settings.find("formLanguage" + slot + "Label").orElse("");
    return new Language(slot, !label.isEmpty() && GERMAN.matcher(label).matches());
  }

  /** The language of the built-in texts, as HTML names it. */
  public String code() {
    return german ? "de" : "en";
  }

  private static String slotOf(String number, Settings settings) {
    for (int i = 0; i < SLOTS.size(); i++) {
      if (settings.find(ID_KEYS.get(i)).filter(number::equals).isPresent()) {
        return SLOTS.get(i);
      }
    }
    return "";
  }
}
