package qfq.template.sql;

/** What becomes of a table's text in a computed column. */
public enum StoredText {
  /** It is the author's markup, like the rest of that column. */
  COMPUTED_IS_MARKUP,
  /** It stays text: the setting {@code strictStoredText}. */
  STRICT,
  /** The same under the SQL mode ONLY_FULL_GROUP_BY, which may refuse a further column. */
  STRICT_WITH_FULL_GROUP_BY
}
