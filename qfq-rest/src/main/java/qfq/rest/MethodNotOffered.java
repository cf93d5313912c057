package qfq.rest;

import java.util.List;
import qfq.error.QfqException;

/** The form does not offer the request's method on this path. */
final class MethodNotOffered extends QfqException {
  private static final long serialVersionUID = 1L;

  private final String allowed;

  MethodNotOffered(List<String> methods) {
    super("This path takes only " + String.join(", ", methods) + ".", null);
    allowed = String.join(", ", methods);
  }

  String allowed() {
    return allowed;
  }
}
