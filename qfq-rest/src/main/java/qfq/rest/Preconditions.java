package qfq.rest;

import jakarta.ws.rs.core.HttpHeaders;
import qfq.endpoint.Endpoint;
import qfq.error.QfqException;

/** {@code If-None-Match} on a request that changes a record. The save checks {@code If-Match}. */
final class Preconditions {
  /** The record is one that the client has said it must not change. */
  static final class Failed extends QfqException {
    private static final long serialVersionUID = 1L;

    Failed() {
      super("Nothing was changed, because the record exists and If-None-Match names it.", null);
    }
  }

  private Preconditions() {}

  /** A record that does not exist is refused as well, since only a POST makes one. */
  static void checkIfNoneMatch(Endpoint endpoint, RestRequest request) {
    String excluded = request.header(HttpHeaders.IF_NONE_MATCH).strip();
    if (excluded.isEmpty()) {
      return;
    }
    String version = endpoint.form().records(endpoint.visit()).read(endpoint.path().key()).tag();
    if (excluded.equals("*") || excluded.contains(version)) {
      throw new Failed();
    }
  }
}
