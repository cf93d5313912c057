package qfq.report.twig;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.store.Value;
import qfq.template.html.HtmlOutput;

/** Carries values through Pebble's output, so that each is escaped for the place where it lands. */
final class Printed {
  private static final char TEXT = '\uFDD0';
  private static final char MARKUP = '\uFDD1';
  private static final char END = '\uFDD2';
  private static final Pattern VALUE =
      Pattern.compile("([" + TEXT + MARKUP + "])([^" + END + "]*+)" + END);

  private Printed() {}

  static String text(String value) {
    return TEXT + clean(value) + END;
  }

  static String markup(String value) {
    return MARKUP + clean(value) + END;
  }

  static void copy(String printed, HtmlOutput out) {
    Matcher value = VALUE.matcher(printed);
    int copied = 0;
    while (value.find()) {
      out.authored(printed.substring(copied, value.start()));
      out.value(
          value.group(1).charAt(0) == TEXT
              ? Value.stored(value.group(2))
              : Value.rendered(value.group(2)));
      copied = value.end();
    }
    out.authored(printed.substring(copied));
  }

  private static String clean(String value) {
    return value.replace(END, '\uFFFD');
  }
}
