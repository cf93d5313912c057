package qfq.form.load;

import java.util.List;
import java.util.Map;
import qfq.form.record.FormCall;

/**
 * A form with its record, ready to draw.
 *
 * @param version of the record and of what the inputs show, to tell at the save what has changed
 * @param extras what the elements of type extra hold, which stays on the server
 */
public record LoadedForm(
    FormCall call, Look look, List<Field> fields, String version, Map<String, String> extras) {}
