package qfq.endpoint;

import java.util.List;
import java.util.regex.Pattern;
import qfq.form.row.StoredRecord;
import qfq.text.Tokens;

/**
 * The body of an answer about one record.
 *
 * @param entityTag without its quotes; empty if the answer has none
 */
public record Answer(String key, String body, String entityTag) {
  private static final Pattern TAG = Pattern.compile("(?:^|[\\s,\"])([0-9a-f]{24})(?=[-\"\\s,]|$)");

  /** The record's version, for If-Match, and then the body's, which may show other tables too. */
  static String tagOf(StoredRecord record, String body) {
    return record.tag() + "-" + Tokens.fingerprint(body).substring(0, 16);
  }

  /** The versions of a record that an If-Match header names. */
  static List<String> versionsIn(String header) {
    return TAG.matcher(header).results().map(tag -> tag.group(1)).toList();
  }
}
