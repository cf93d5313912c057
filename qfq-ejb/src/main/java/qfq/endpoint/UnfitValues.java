package qfq.endpoint;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import qfq.error.Refusal;

/** JSON values of a kind that their elements do not take. */
public class UnfitValues extends Refusal {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, String> errors;

  UnfitValues(Map<String, String> errors) {
    super(
        Reason.INVALID,
        "Nothing was saved. Please check: " + String.join(", ", errors.keySet()) + ".");
    this.errors = new LinkedHashMap<>(errors);
  }

  public Map<String, String> errors() {
    return Collections.unmodifiableMap(errors);
  }
}
