package qfq.form.save;

import java.util.List;
import java.util.Map;
import qfq.form.record.FormCall;

/**
 * What a visitor or a REST client sent. An element whose name is missing keeps its value.
 *
 * @param version of the record as it was loaded, or its {@link StoredRecord#tag}; empty to save
 *     over any
 * @param tab names one drawing of the form, for its lock and to tell a repeated request; may be
 *     empty
 * @param extras what the elements of type extra held at the load; missing ones are computed now
 */
public record Submission(
    FormCall call,
    Map<String, List<String>> values,
    String version,
    String tab,
    Map<String, String> extras) {
  /** Among the values: the ids of the template group copies that the visitor has removed. */
  public static final String REMOVED = "_removed";

  /** Among the values: the elements whose empty value is to be stored as NULL. */
  public static final String NULLS = "_null";

  public Submission(FormCall call, Map<String, List<String>> values, String version) {
    this(call, values, version, "", Map.of());
  }
}
