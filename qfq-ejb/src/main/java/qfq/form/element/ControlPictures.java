package qfq.form.element;

/**
 * A page cannot hold control codes, such as the vertical tab with which Word breaks a line. They
 * are shown as their Unicode symbols, so that an edit of the text around them keeps them.
 */
final class ControlPictures {
  private static final char FIRST_PICTURE = '␀';

  private ControlPictures() {}

  static String shown(String text) {
    String shown = text;
    for (char code = 0; code < ' '; code++) {
      shown = needsPicture(code, text) ? shown.replace(code, picture(code)) : shown;
    }
    return shown;
  }

  /** Only a symbol that stood for a code of the stored text becomes one again. */
  static String restored(String typed, String stored) {
    String restored = typed;
    for (char code = 0; code < ' '; code++) {
      restored = needsPicture(code, stored) ? restored.replace(picture(code), code) : restored;
    }
    return restored;
  }

  private static boolean needsPicture(char code, String text) {
    return "\t\n\r".indexOf(code) < 0 && text.indexOf(code) >= 0 && text.indexOf(picture(code)) < 0;
  }

  private static char picture(char code) {
    return (char) (FIRST_PICTURE + code);
  }
}
