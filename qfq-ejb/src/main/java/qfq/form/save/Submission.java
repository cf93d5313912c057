package qfq.form.save;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import qfq.form.record.FormCall;

/**
 * What a visitor or a REST client sent. An element whose name is missing keeps its value.
 *
 * @param version what the load gave, or the record's {@link StoredRecord#tag}; empty to save over
 *     any
 * @param tab names one drawing of the form, for its lock and to tell a repeated request; may be
 *     empty
 * @param extras what the elements of type extra held at the load; missing ones are computed now
 * @param members what a REST client has sent, as it was in the body
 */
public record Submission(
    FormCall call,
    Map<String, List<String>> values,
    String version,
    String tab,
    Map<String, String> extras,
    Map<String, JsonValue> members) {
  /** Among the values: the ids of the template group copies that the visitor has removed. */
  public static final String REMOVED = "_removed";

  public Submission(
      FormCall call,
      Map<String, List<String>> values,
      String version,
      String tab,
      Map<String, String> extras) {
    this(call, values, version, tab, extras, Map.of());
  }

  public Submission(FormCall call, Map<String, List<String>> values, String version) {
    this(call, values, version, "", Map.of());
  }
}
