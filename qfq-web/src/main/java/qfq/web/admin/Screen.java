package qfq.web.admin;

import java.io.IOException;

/** An admin page in Java. Access, and the token of a POST, have been checked. */
public interface Screen {
  void get(AdminRequest request) throws IOException;

  default void post(AdminRequest request) throws IOException {
    get(request);
  }
}
