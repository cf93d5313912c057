package qfq.template.html;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import qfq.error.OutputClosedException;
import qfq.store.Value;
import qfq.text.Html;
import qfq.text.Urls;

/** Writes a page. It follows the markup, and escapes each value for the place where it lands. */
public final class HtmlOutput {
  private static final String CSS_CHARACTERS = " #%.,-_";
  private static final int CHUNK = 8192;
  private static final Set<String> URL_ATTRIBUTES =
      Set.of("href", "src", "action", "formaction", "data", "poster", "xlink:href");

  private final StringBuilder buffer = new StringBuilder();
  private final @Nullable Writer target;
  private final String nonce;
  private final HtmlState state;
  private boolean isCommands;
  private boolean tagIsAuthored;
  private boolean owesEmptyValue;

  private HtmlOutput(@Nullable Writer target, String nonce, HtmlState state) {
    this.target = target;
    this.nonce = nonce;
    this.state = state;
  }

  /** Passes the page on in chunks, as it grows. */
  public static HtmlOutput streamingTo(Writer target, String nonce) {
    return new HtmlOutput(target, nonce, new HtmlState());
  }

  /** For a page that prints lines of {@code command=value}, to which no value may add one. */
  public static HtmlOutput ofCommands(Writer target) {
    HtmlOutput out = streamingTo(target, "");
    out.isCommands = true;
    return out;
  }

  /** Keeps the page for {@link #collected}. */
  public static HtmlOutput collecting(String nonce) {
    return new HtmlOutput(null, nonce, new HtmlState());
  }

  /** Collects output that continues from the current place. */
  public HtmlOutput branch() {
    HtmlOutput branch = new HtmlOutput(null, nonce, state.copy());
    branch.isCommands = isCommands;
    return branch;
  }

  public String collected() {
    return buffer.toString();
  }

  /** Markup from a definition. Its scripts get the nonce, and so may run. */
  public void authored(String html) {
    write(html, true);
  }

  /** Prepares markup from a definition that is written many times. */
  public static Consumer<HtmlOutput> repeated(String html) {
    if (!PlainTag.fills(html)) {
      return out -> out.authored(html);
    }
    return out -> {
      if (out.state.place() == HtmlState.Place.TEXT && !out.owesEmptyValue) {
        out.append(html);
      } else {
        out.authored(html);
      }
    };
  }

  /** Markup from anywhere else. Its scripts stay blocked. */
  public void markup(String html) {
    write(html, false);
  }

  /** A column's value: what the author computed is markup, and the data in it is text. */
  public void value(Value value) {
    if (value.isMixed()) {
      value.parts().forEach(this::value);
    } else if (value.origin().isData()) {
      text(value.text());
    } else {
      markup(value.text());
    }
  }

  public void text(String text) {
    text(text, false);
  }

  /** A value. Only one from the settings may name another host for a script. */
  public void text(String text, boolean fromSettings) {
    switch (state.place()) {
      case TEXT ->
          append(
              isCommands
                  ? Html.escape(text).replace("=", "&#61;").replace("\n", "&#10;")
                  : Html.escape(text));
      case SCRIPT -> append(state.script().escape(Html.decodeStored(text)));
      case STYLE -> append(encodeAllBut(CSS_CHARACTERS, text, "\\%x "));
      case COMMENT -> markup(encodeAllBut(" .,", text, "&#%d;"));
      case QUOTED_VALUE -> markup(Html.escape(inAttribute(text, fromSettings)));
      case BEFORE_VALUE, BARE_VALUE -> {
        markup(encodeAllBut("-_.", Html.decodeStored(inAttribute(text, fromSettings)), "&#%d;"));
        owesEmptyValue = state.place() == HtmlState.Place.BEFORE_VALUE;
      }
      case IN_TAG, ATTRIBUTE_NAME -> markup(encodeAllBut("-_", text, "&#%d;"));
      case TAG_NAME -> {
        markup(text.chars().allMatch(Character::isDigit) ? "" : " ");
        markup(encodeAllBut("-_", text, "&#%d;"));
      }
      case AFTER_LESS_THAN -> {
        if (!text.isEmpty()) {
          int first = text.codePointAt(0);
          markup("&#" + first + ";" + Html.escape(text.substring(Character.charCount(first))));
        }
      }
    }
  }

  /** Ends whatever tag or script is open, so that a message can follow an unfinished page. */
  public void breakOff() {
    for (String closer = state.closer(); !closer.isEmpty(); closer = state.closer()) {
      markup(closer);
    }
    finish();
  }

  /** Hands on what is still held back. It does not flush the target. */
  public void finish() {
    if (target != null) {
      try {
        target.write(buffer.toString());
      } catch (IOException e) {
        throw new OutputClosedException(e);
      }
      buffer.setLength(0);
    }
  }

  private void write(String html, boolean authored) {
    if (html.isEmpty() || isCommands) {
      append(html);
      return;
    }
    // An unquoted attribute with an empty value would swallow the next attribute.
    if (owesEmptyValue) {
      owesEmptyValue = false;
      write(html.charAt(0) <= ' ' ? "\"\"" : "", authored);
    }
    tagIsAuthored &= authored;
    int copied = 0;
    for (int i = 0; i < html.length(); i++) {
      if (state.place() == HtmlState.Place.TEXT) {
        i = html.indexOf('<', i);
        if (i < 0) {
          break;
        }
        int end = PlainTag.end(html, i);
        if (end >= 0) {
          i = end;
          continue;
        }
        tagIsAuthored = authored;
      } else if (tagIsAuthored
          && state.place() == HtmlState.Place.TAG_NAME
          && HtmlState.endsName(html.charAt(i))
          && state.isTag("script")) {
        buffer.append(html, copied, i).append(" nonce=\"").append(nonce).append('"');
        copied = i;
      }
      state.read(html.charAt(i));
    }
    append(html.substring(copied));
  }

  private void append(String html) {
    buffer.append(html);
    if (buffer.length() >= CHUNK) {
      finish();
    }
  }

  /** Some attributes hold a language of their own: a URL, CSS or markup. */
  private String inAttribute(String text, boolean fromSettings) {
    String start = state.valueStart();
    if (state.attribute().equals("srcdoc")) {
      return Html.encode(Html.escape(text));
    }
    if (state.attribute().equals("style")) {
      return fromSettings ? text : encodeAllBut(CSS_CHARACTERS, text, "\\%x ");
    }
    if (!URL_ATTRIBUTES.contains(state.attribute())) {
      return text;
    }
    if (state.isInParameterValue()) {
      return Urls.encode(Html.decodeStored(text));
    }
    boolean loadsCode = !fromSettings && (state.isTag("script") || state.isTag("base"));
    Predicate<String> allowed = loadsCode ? Urls::isLocal : Urls::isAllowed;
    return allowed.test(start + text) || !allowed.test(start) ? text : "#";
  }

  private static String encodeAllBut(String allowed, String text, String format) {
    StringBuilder encoded = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (Character.isLetterOrDigit(c) || allowed.indexOf(c) >= 0) {
                encoded.appendCodePoint(c);
              } else {
                encoded.append(String.format(Locale.ROOT, format, c));
              }
            });
    return encoded.toString();
  }
}
