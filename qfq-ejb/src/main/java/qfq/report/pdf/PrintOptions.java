package qfq.report.pdf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qfq.error.Spelling;

/** The options of wkhtmltopdf among a page's parameters. Lengths are in millimetres. */
public final class PrintOptions {
  static final List<String> SIDES = List.of("top", "right", "bottom", "left");

  private static final double MARGIN = 18;
  private static final double MARGIN_FOR_HTML = 35;
  private static final double SMALLEST_CONTENT = 10;
  private static final String NUMBER = "[0-9]{1,4}(?:\\.[0-9]{1,4})?";
  private static final Pattern LENGTH = Pattern.compile("(?i)(" + NUMBER + ") ?(mm|cm|in|pt|px)?");
  private static final Pattern ANY = Pattern.compile("(?s).*");
  private static final Map<String, Double> MILLIMETRES =
      Map.of("cm", 10.0, "in", 25.4, "pt", 25.4 / 72, "px", 25.4 / 96);
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "-T", "--margin-top",
          "-R", "--margin-right",
          "-B", "--margin-bottom",
          "-L", "--margin-left",
          "-O", "--orientation",
          "-s", "--page-size");
  // These ask for what QFQ does anyway, or steer wkhtmltopdf's own workings.
  private static final Set<String> NEEDLESS =
      Set.of(
          "--quiet",
          "--log-level",
          "--encoding",
          "--dpi",
          "--print-media-type",
          "--background",
          "--images",
          "--no-outline",
          "--no-header-line",
          "--no-footer-line",
          "--disable-smart-shrinking",
          "--enable-smart-shrinking",
          "--disable-local-file-access");
  private static final Map<String, Pattern> KNOWN = known();

  private final Map<String, String> values = new HashMap<>();

  /** An option that is unknown or has a bad value is left out, with a warning. */
  PrintOptions(Map<String, String> parameters, Consumer<String> warnings) {
    parameters.forEach(
        (given, quoted) -> {
          String name = SHORT_NAMES.getOrDefault(given, given);
          String value = quoted.strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
          Pattern allowed = KNOWN.get(name);
          if (allowed == null) {
            problemWith(name).ifPresent(warnings);
          } else if (allowed.matcher(value).matches()) {
            values.put(name, value);
          } else {
            warnings.accept(name + " cannot be \"" + value + "\", and is ignored.");
          }
        });
    if (contentWidth() < SMALLEST_CONTENT
        || paper().height() - margin("top") - margin("bottom") < SMALLEST_CONTENT) {
      warnings.accept(
          "the page's size and margins leave no room for its content, and are ignored.");
      values.keySet().removeIf(name -> name.matches("--margin-.*|--page-(size|width|height)"));
    }
  }

  /** What is wrong with a parameter's name, if it is meant as an option. */
  public static Optional<String> problemWith(String name) {
    return !name.startsWith("--") || KNOWN.containsKey(name) || NEEDLESS.contains(name)
        ? Optional.empty()
        : Optional.of(Spelling.unknown("PDF option", name, KNOWN.keySet()) + " It has no effect.");
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  String text(String name) {
    return values.getOrDefault(name, "");
  }

  double number(String name, double fallback) {
    return has(name) ? Double.parseDouble(text(name)) : fallback;
  }

  double margin(String side) {
    return length("--margin-" + side, hasHtmlAt(side) ? MARGIN_FOR_HTML : MARGIN);
  }

  double contentWidth() {
    return paper().width() - margin("left") - margin("right");
  }

  /** What holds unless a style sheet says otherwise. Given margins are met exactly. */
  String defaultCss() {
    boolean isExact =
        values.keySet().stream().anyMatch(name -> name.matches("--(margin|header|footer)-.*"));
    return "@page { size: A4; margin: "
        + MARGIN
        + "mm; }\n"
        + (isExact ? "body { margin: 0; }\n" : "");
  }

  /** Only what the options ask for, so that print.css decides the rest. */
  String css() {
    List<String> rules = new ArrayList<>();
    if (Stream.of("--orientation", "--page-size", "--page-width", "--page-height")
        .anyMatch(this::has)) {
      rules.add("size: " + paper().width() + "mm " + paper().height() + "mm");
    }
    SIDES.stream()
        .filter(side -> has("--margin-" + side) || hasHtmlAt(side))
        .forEach(side -> rules.add("margin-" + side + ": " + margin(side) + "mm"));
    return rules.isEmpty() ? "" : "@page { " + String.join("; ", rules) + "; }\n";
  }

  double length(String name, double fallback) {
    Matcher length = LENGTH.matcher(text(name).toLowerCase(Locale.ROOT));
    return length.matches()
        ? Double.parseDouble(length.group(1))
            * MILLIMETRES.getOrDefault(String.valueOf(length.group(2)), 1.0)
        : fallback;
  }

  private boolean hasHtmlAt(String side) {
    return (side.equals("top") && has("--header-html"))
        || (side.equals("bottom") && has("--footer-html"));
  }

  private Paper paper() {
    Paper named = Paper.named(has("--page-size") ? text("--page-size") : "A4");
    Paper paper =
        new Paper(length("--page-width", named.width()), length("--page-height", named.height()));
    return text("--orientation").equalsIgnoreCase("landscape") ? paper.turned() : paper;
  }

  private static Map<String, Pattern> known() {
    Map<String, Pattern> known = new HashMap<>();
    known.put("--orientation", Pattern.compile("(?i)portrait|landscape"));
    known.put("--page-size", Paper.NAME);
    known.put("--page-width", LENGTH);
    known.put("--page-height", LENGTH);
    known.put("--page-offset", Pattern.compile("-?[0-9]{1,6}"));
    known.put("--title", ANY);
    known.put("--javascript-delay", Pattern.compile("[0-9]{1,6}"));
    SIDES.forEach(side -> known.put("--margin-" + side, LENGTH));
    for (String band : List.of("--header-", "--footer-")) {
      Stream.of("left", "center", "right", "html", "line")
          .forEach(part -> known.put(band + part, ANY));
      known.put(band + "font-name", Pattern.compile("[\\w -]+"));
      known.put(band + "font-size", Pattern.compile("[1-9][0-9]?(\\.[0-9]+)?"));
      known.put(band + "spacing", LENGTH);
    }
    return Map.copyOf(known);
  }
}
