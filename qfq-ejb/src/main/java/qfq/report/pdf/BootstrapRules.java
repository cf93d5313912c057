package qfq.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * Bootstrap in CSS 2.1, for the built-in engine. Its components are in {@code builtin.css}; the
 * classes that carry a number, a colour or a breakpoint are worked out here. Paper counts as a wide
 * screen.
 */
final class BootstrapRules {
  private static final List<String> BREAKPOINTS =
      List.of("", "-xs", "-sm", "-md", "-lg", "-xl", "-xxl", "-print");
  private static final Pattern CLASS =
      Pattern.compile(
          "(text-bg|border|label|alert|table|text|float|bg|fs|[dw]|[mp][tbsexy]?)"
              + "(-(?:xs|sm|md|lg|xl|xxl|print))?-([a-z0-9-]+)");
  private static final List<String> SPACES = List.of("0", "0.25", "0.5", "1", "1.5", "3");
  private static final List<String> FONT_SIZES = List.of("2.5", "2", "1.75", "1.5", "1.25", "1");
  private static final double POINTS_PER_REM = 10;
  private static final Map<String, String> SIDES =
      Map.of(
          "t",
          "top",
          "b",
          "bottom",
          "s",
          "left",
          "e",
          "right",
          "x",
          "left right",
          "y",
          "top bottom");
  private static final Map<String, String> DIRECTIONS =
      Map.of("start", "left", "end", "right", "center", "center", "none", "none");

  /** A colour of the theme, the text on it, its pale form, and the text on that. */
  private record Tone(String full, String onFull, String pale, String onPale) {}

  private static final Map<String, Tone> TONES =
      Map.of(
          "primary", new Tone("#0d6efd", "#fff", "#cfe2ff", "#052c65"),
          "secondary", new Tone("#6c757d", "#fff", "#e2e3e5", "#2b2f32"),
          "success", new Tone("#198754", "#fff", "#d1e7dd", "#0a3622"),
          "danger", new Tone("#dc3545", "#fff", "#f8d7da", "#58151c"),
          "warning", new Tone("#ffc107", "#000", "#fff3cd", "#664d03"),
          "info", new Tone("#0dcaf0", "#000", "#cff4fc", "#055160"),
          "light", new Tone("#f8f9fa", "#000", "#f8f9fa", "#495057"),
          "dark", new Tone("#212529", "#fff", "#ced4da", "#212529"));

  private BootstrapRules() {}

  /** Returns the style sheet, and changes the page where CSS 2.1 has no way. */
  static String apply(Document page) throws IOException {
    page.select("details:not([open])")
        .forEach(
            closed ->
                closed.childNodes().stream()
                    .filter(child -> !child.nodeName().equals("summary"))
                    .toList()
                    .forEach(Node::remove));
    page.select(
            "template, dialog:not([open]), .collapse:not(.show):not(.in), .tab-content > .tab-pane:not(.active)")
        .remove();
    page.select(".row").forEach(BootstrapRules::layOutColumns);
    try (InputStream components =
        Objects.requireNonNull(BootstrapRules.class.getResourceAsStream("builtin.css"))) {
      return new String(components.readAllBytes(), UTF_8)
          + page.select("[class]").stream()
              .flatMap(element -> element.classNames().stream())
              .distinct()
              .map(CLASS::matcher)
              .filter(Matcher::matches)
              .sorted(Comparator.comparingInt(BootstrapRules::rank))
              .map(BootstrapRules::rule)
              .collect(Collectors.joining());
    }
  }

  /** A wider breakpoint wins, and a single side wins over all four. */
  private static int rank(Matcher name) {
    int breakpoint = BREAKPOINTS.indexOf(Objects.requireNonNullElse(name.group(2), ""));
    return breakpoint * 3
        + (name.group(1).matches("[mp][tbse]") ? 2 : name.group(1).length() > 1 ? 1 : 0);
  }

  private static String rule(Matcher name) {
    String declarations = declarations(name.group(1), name.group(3));
    return declarations.isEmpty() ? "" : "." + name.group() + " { " + declarations + " }\n";
  }

  private static String declarations(String kind, String value) {
    Tone tone = TONES.get(value.replaceFirst("-(subtle|emphasis)$", ""));
    if (tone != null) {
      return colours(kind, tone, value.contains("-"));
    }
    return switch (kind) {
      case "d" ->
          value.matches(
                  "none|inline|inline-block|block|table|table-row|table-cell|flex|inline-flex")
              ? "display: " + value.replace("flex", "block") + " !important"
              : "";
      case "text" ->
          DIRECTIONS.containsKey(value)
              ? "text-align: " + DIRECTIONS.get(value) + " !important"
              : "";
      case "float" -> DIRECTIONS.containsKey(value) ? "float: " + DIRECTIONS.get(value) : "";
      case "w" -> value.matches("25|50|75|100") ? "width: " + value + "% !important" : "";
      case "fs" ->
          value.matches("[1-6]")
              ? "font-size: " + rem(FONT_SIZES.get(Integer.parseInt(value) - 1))
              : "";
      default -> kind.matches("[mp].?") && value.matches("[0-5]|auto") ? spacing(kind, value) : "";
    };
  }

  private static String colours(String kind, Tone tone, boolean muted) {
    return switch (kind) {
      case "text" -> "color: " + (muted ? tone.onPale() : tone.full());
      case "border" -> "border-color: " + (muted ? tone.pale() : tone.full());
      case "bg" -> "background: " + (muted ? tone.pale() : tone.full());
      case "text-bg" -> "background: " + tone.full() + "; color: " + tone.onFull();
      case "label", "alert", "table" -> "background: " + tone.pale() + "; color: " + tone.onPale();
      default -> "";
    };
  }

  private static String spacing(String kind, String value) {
    String property = kind.startsWith("m") ? "margin-" : "padding-";
    String size = value.equals("auto") ? value : rem(SPACES.get(Integer.parseInt(value)));
    return Pattern.compile(" ")
        .splitAsStream(SIDES.getOrDefault(kind.substring(1), "top right bottom left"))
        .map(side -> property + side + ": " + size + " !important")
        .collect(Collectors.joining("; "));
  }

  private static String rem(String number) {
    return Double.parseDouble(number) * POINTS_PER_REM + "pt";
  }

  /** Columns become floats. Those without a number share what the others leave. */
  private static void layOutColumns(Element row) {
    List<Element> columns = row.children();
    int fixed =
        columns.stream().mapToInt(column -> Math.max(0, span(column)) + offset(column)).sum();
    long flexible = columns.stream().filter(column -> span(column) < 0).count();
    double used = 0;
    for (Element column : columns) {
      double left = fixed % 12 == 0 ? 12 : 12 - fixed % 12;
      double span = span(column) < 0 ? left / flexible : span(column);
      double taken = span + offset(column);
      boolean wraps = used + taken > 12.001;
      used = wraps ? taken : used + taken;
      column.attr(
          "style",
          String.format(
              Locale.ROOT,
              "width: %.3f%%; margin-left: %.3f%%; %s%s",
              span / 12 * 99.99,
              offset(column) / 12.0 * 99.99,
              wraps ? "clear: left; " : "",
              column.attr("style")));
    }
  }

  /** In twelfths; -1 for a column that takes its share. */
  private static int span(Element column) {
    boolean isColumn = column.classNames().stream().anyMatch(name -> name.matches("col(-.*)?"));
    return widest(column, "col%s-", isColumn ? -1 : 12);
  }

  private static int offset(Element column) {
    return widest(column, "offset%s-", widest(column, "col%s-offset-", 0));
  }

  private static int widest(Element column, String prefix, int fallback) {
    int number = fallback;
    for (String breakpoint : BREAKPOINTS) {
      String start = prefix.replace("%s", breakpoint);
      for (String name : column.classNames()) {
        if (name.startsWith(start) && name.substring(start.length()).matches("[0-9]|1[0-2]")) {
          number = Integer.parseInt(name.substring(start.length()));
        }
      }
    }
    return number;
  }
}
