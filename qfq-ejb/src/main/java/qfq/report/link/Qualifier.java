package qfq.report.link;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The letters that make up a link. */
public enum Qualifier {
  URL("u"),
  MAIL("m"),
  PAGE("p"),
  PARAMETERS("U"),
  DELETE("x"),
  DOWNLOAD("d"),
  DOWNLOAD_MODE("M"),
  FILE("F"),
  COPY("y"),
  DROPDOWN("z"),
  THUMBNAIL("T"),
  THUMBNAIL_SIZE("W"),
  SIP("s"),
  TEXT("t"),
  TEXT_BEFORE("v"),
  TEXT_AFTER("V"),
  SORT_KEY("Y"),
  TOOLTIP("o"),
  ALT_TEXT("a"),
  CLASS("c"),
  BUTTON("b"),
  TARGET("g"),
  ATTRIBUTE("A"),
  QUESTION("q"),
  RENDER_MODE("r"),
  OBFUSCATE("e"),
  PICTURE("P"),
  GLYPH("G"),
  BULLET("B"),
  CHECK("C"),
  ICON_RIGHT("R"),
  EDIT_ICON("E"),
  NEW_ICON("N"),
  DELETE_ICON("D"),
  HELP_ICON("H"),
  INFO_ICON("I"),
  SHOW_ICON("S");

  private static final Map<String, Qualifier> BY_LETTER =
      Arrays.stream(values()).collect(Collectors.toMap(Qualifier::letter, Function.identity()));

  private final String letter;

  Qualifier(String letter) {
    this.letter = letter;
  }

  static Optional<Qualifier> of(String letter) {
    return Optional.ofNullable(BY_LETTER.get(letter));
  }

  public String letter() {
    return letter;
  }
}
