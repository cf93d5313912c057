package qfq.form.save;

import java.util.List;
import java.util.Map;
import qfq.form.record.FormCall;

/**
 * What a visitor sent. An element whose name is missing keeps its value.
 *
 * @param version of the record as it was loaded; empty to save over any version
 */
public record Submission(FormCall call, Map<String, List<String>> values, String version) {}
