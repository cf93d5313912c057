package qfq.report.link;

import qfq.error.QfqException;

/** Ends a page and sends the browser elsewhere: render mode 9. */
public class Redirect extends QfqException {
  private static final long serialVersionUID = 1L;

  private final String url;

  public Redirect(String url) {
    super("Redirect", null);
    this.url = url;
  }

  public String url() {
    return url;
  }
}
