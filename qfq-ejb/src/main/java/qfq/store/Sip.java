package qfq.store;

import java.util.Map;

/**
 * Parameters that stay on the server, and the token that stands for them in the browser.
 *
 * @param purpose keeps a link from being taken for a deletion or a save, whatever its parameters
 * @param page the page that it was made for; empty if that is not known
 */
public record Sip(String token, Purpose purpose, String page, Map<String, String> parameters) {
  public static final int LENGTH = 13;

  /** What a SIP entitles its holder to. */
  public enum Purpose {
    AUTHENTICATE,
    LINK,
    DELETE,
    DOWNLOAD,
    ORDER,
    UPLOAD,
    FORM
  }
}
