package qfq.template.html;

/** Finds a whole tag that leaves {@link HtmlState} in text, so that the state need not read it. */
final class PlainTag {
  private PlainTag() {}

  /** The index of the tag's last character; -1 if it is cut off, or may be a script or a style. */
  static int end(String html, int start) {
    int at = start + 1;
    if (at == html.length() || !beginsPlainName(html, at)) {
      return -1;
    }
    do {
      at++;
    } while (at < html.length() && !HtmlState.endsName(html.charAt(at)));
    while (at >= 0 && at < html.length() && html.charAt(at) != '>') {
      at = html.charAt(at) == '=' ? afterValue(html, at + 1) : at + 1;
    }
    return at < html.length() ? at : -1;
  }

  /** Whether the markup has no other tags. */
  static boolean fills(String html) {
    for (int at = html.indexOf('<'); at >= 0; at = html.indexOf('<', at)) {
      at = end(html, at);
      if (at < 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean beginsPlainName(String html, int at) {
    int lower = html.charAt(at) | ' ';
    if (lower == 's') {

      int second = at + 1 < html.length() ? html.charAt(at + 1) | ' ' : 'c';
      return second != 'c' && second != 't';
    }
    return html.charAt(at) == '/' || (lower >= 'a' && lower <= 'z');
  }

  private static int afterValue(String html, int from) {
    int at = from;
    while (at < html.length() && html.charAt(at) <= ' ') {
      at++;
    }
    if (at < html.length() && (html.charAt(at) == '"' || html.charAt(at) == '\'')) {
      int close = html.indexOf(html.charAt(at), at + 1);
      return close < 0 ? -1 : close + 1;
    }
    while (at < html.length() && html.charAt(at) > ' ' && html.charAt(at) != '>') {
      at++;
    }
    return at;
  }
}
