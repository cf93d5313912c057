package qfq.store;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The named checks. Each pattern reads the same in Java and in a browser. */
public enum SanitizeClass {
  ALNUMX("[A-Za-z0-9@\\-_.,;: \\/\\(\\)ÀÈÌÒÙàèìòùÁÉÍÓÚÝáéíóúýÂÊÎÔÛâêîôûÃÑÕãñõÄËÏÖÜŸäëïöüÿÇçß]*"),
  DIGIT("[0-9]*"),
  NUMERICAL("[0-9.\\-+]*"),
  ALLBUT("[^\\[\\]\\{\\}%\\\\#]*"),
  EMAIL("[A-Za-z0-9._%+\\-]+@[A-Za-z0-9.\\-]+\\.[A-Za-z]{2,}"),
  ALL(null);

  private final Check check;

  SanitizeClass(@Nullable String pattern) {
    check =
        new Check(
            name().toLowerCase(Locale.ROOT), pattern == null ? null : Pattern.compile(pattern));
  }

  public static Optional<SanitizeClass> of(String name) {
    return Arrays.stream(values()).filter(each -> each.check.name().equals(name)).findFirst();
  }

  /** The names that an author may write, with the two that only a form element can resolve. */
  public static List<String> names() {
    return Stream.concat(
            Arrays.stream(values()).map(each -> each.check.name()), Stream.of("pattern", "auto"))
        .toList();
  }

  public Check check() {
    return check;
  }
}
