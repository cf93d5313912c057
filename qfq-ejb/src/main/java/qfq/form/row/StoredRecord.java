package qfq.form.row;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.sql.Column;
import qfq.text.Tokens;
import qfq.text.Urls;

/** A row of a form's table, in which NULL is kept apart from the empty string. */
public record StoredRecord(Map<String, @Nullable String> values) {
  public static final StoredRecord NONE = new StoredRecord(Map.of());

  private static final int HASH_LENGTH = 12;

  public String text(Column column) {
    return Objects.requireNonNullElse(values.get(column.name()), "");
  }

  /** A short hash of each column, from which a later change can be told and named. */
  public String version() {
    Map<String, String> hashes = new LinkedHashMap<>();
    values.forEach((name, value) -> hashes.put(name, hash(value)));
    return Urls.query(hashes);
  }

  /** The columns that differ from an earlier version. */
  public List<String> changedSince(String version) {
    return Urls.parameters(version).entrySet().stream()
        .filter(
            old ->
                values.containsKey(old.getKey())
                    && !hash(values.get(old.getKey())).equals(old.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The version in short, fit for an ETag. It tells that the record has changed, but not where. */
  public String tag() {
    StringBuilder all = new StringBuilder();
    values.forEach(
        (name, value) -> all.append(value == null ? -1 : value.length()).append(':').append(value));
    return Tokens.fingerprint(all.toString()).substring(0, 2 * HASH_LENGTH);
  }

  /** Takes a {@link #version} or a {@link #tag}. The empty one fits every record. */
  public boolean hasVersion(String version) {
    return version.contains("=")
        ? changedSince(version).isEmpty()
        : version.isEmpty() || version.equals(tag());
  }

  private static String hash(@Nullable String value) {
    return value == null ? "-" : Tokens.fingerprint(value).substring(0, HASH_LENGTH);
  }
}
