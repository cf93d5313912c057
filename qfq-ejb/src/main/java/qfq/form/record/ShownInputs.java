package qfq.form.record;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.form.element.Widget;
import qfq.text.Tokens;
import qfq.text.Urls;

/**
 * What the writable inputs of a form showed at its load, as fingerprints. An input that comes back
 * with the same text was left alone, and is neither parsed nor written.
 *
 * <p>It travels behind the record's version, in the one string that a save hands back.
 */
public final class ShownInputs {
  /** The record's version is percent-encoded, so it has none of these. */
  private static final char SEPARATOR = '#';

  private static final int HASH_LENGTH = 12;

  /** For each input the hash of its text, and then of its value unless that was the record's. */
  private final Map<String, String> hashes;

  private final boolean known;

  /** Collects the inputs while a form is drawn. */
  public static final class Builder {
    private final Map<String, List<String>> posted = new LinkedHashMap<>();
    private final Map<String, String> hashes = new LinkedHashMap<>();

    /** {@code ofRecord}: whether the value is that of the element's column. */
    public void add(String name, Widget widget, String value, boolean ofRecord) {
      List<String> texts = posted.computeIfAbsent(name, unused -> new ArrayList<>());
      texts.addAll(widget.posted());
      hashes.put(name, hash(texts) + (ofRecord ? "" : hash(value)));
    }

    public String behind(String recordVersion) {
      return recordVersion + SEPARATOR + Urls.query(hashes);
    }
  }

  private ShownInputs(Map<String, String> hashes, boolean known) {
    this.hashes = hashes;
    this.known = known;
  }

  /** Nothing is known of a submission that follows no load, such as one over REST. */
  public static ShownInputs of(String version) {
    int separator = version.indexOf(SEPARATOR);
    return separator < 0
        ? new ShownInputs(Map.of(), false)
        : new ShownInputs(Urls.parameters(version.substring(separator + 1)), true);
  }

  public static String recordVersion(String version) {
    int separator = version.indexOf(SEPARATOR);
    return separator < 0 ? version : version.substring(0, separator);
  }

  /** Whether a browser sends these texts for a widget that nobody has touched. */
  public static boolean isUntouched(Widget widget, List<String> typed) {
    return hash(widget.posted()).equals(hash(typed));
  }

  /** False for an input that was hidden or readonly. */
  public boolean has(String name) {
    return hashes.containsKey(name);
  }

  /** Whether the load is known to have offered no such input. */
  public boolean lacks(String name) {
    return known && !has(name);
  }

  public boolean isUntouched(String name, List<String> typed) {
    return hashes.getOrDefault(name, "").startsWith(hash(typed));
  }

  /** Whether the input showed its column, and not a value that the definition supplied. */
  public boolean showedRecord(String name) {
    return hashes.getOrDefault(name, "").length() == HASH_LENGTH;
  }

  public boolean showedValue(String name, String value) {
    return !showedRecord(name) && hashes.getOrDefault(name, "").endsWith(hash(value));
  }

  /** A group of choices also sends an empty text, so that it is sent at all. */
  private static String hash(List<String> texts) {
    return hash(
        texts.stream()
            .map(Widget::asInBrowser)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("\0")));
  }

  private static String hash(String text) {
    return Tokens.fingerprint(text).substring(0, HASH_LENGTH);
  }
}
