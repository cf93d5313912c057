package qfq.form.load;

import java.util.List;
import qfq.form.record.FormCall;

/**
 * A form with its record, ready to draw.
 *
 * @param title markup
 * @param version of the record, to tell at the save whether it has changed meanwhile
 */
public record LoadedForm(FormCall call, String title, List<Field> fields, String version) {}
