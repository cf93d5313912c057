package qfq.web.form;

import java.util.List;
import java.util.Map;

/** Why a save was refused, and what it had sent: for drawing the form again without scripts. */
record Refused(String message, Map<String, List<String>> typed, Map<String, String> errors) {
  static final Refused NOTHING = new Refused("", Map.of(), Map.of());
}
