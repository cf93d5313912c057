package qfq.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.page.Slugs;
import qfq.report.pdf.PrintOptions;
import qfq.template.Node;
import qfq.template.Template;
import qfq.text.AdminFiles;

/** The forms and pages that exist, and the links that name others. */
record Names(Set<String> forms, Set<String> pages) {
  // A name counts only where it surely ends: more of it may come from a variable or a column.
  private static final String END = "(?=[&|#?]|\\s*+\\z|['\"](?!\\s*+,\\s*+[^'\"\\s]))";
  private static final Pattern PAGE =
      Pattern.compile("(?<=^|['\"|])p:(?:\\??id=|/)?+([\\w-]++)" + END);
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?<=^|['\"|])(?:U:|p:\\??)|(?<=^|['\"|])(?:U:|p:)[^'\"|]{0,200}?[&?])form=([\\w.+-]++)"
              + END);
  private static final Pattern PDF_OPTION =
      Pattern.compile("(?:&|&amp;|&',\\s{0,80}')(--[a-z][\\w-]*+)(?=[=&|'\"])");

  Optional<Finding> form(String name, Position position) {
    return name.isBlank() || forms.contains(name.strip()) || AdminFiles.owns(name)
        ? Optional.empty()
        : Optional.of(Finding.error(position, Spelling.unknown("form", name.strip(), forms)));
  }

  Optional<Finding> page(String slug, Position position) {
    if (slug.isBlank() || pages.contains(slug) || Slugs.isRoute(slug) || AdminFiles.owns(slug)) {
      return Optional.empty();
    }
    return Optional.of(
        slug.matches("[0-9]+")
            ? Finding.warning(
                position,
                "page "
                    + slug
                    + " is named by its id, which differs between installations. Use its slug.")
            : Finding.error(position, Spelling.unknown("page", slug, pages)));
  }

  /** What the links in a statement or a link variable name, and is not there. */
  List<Finding> inLinks(Template template) {
    String text =
        template.nodes().stream()
            .map(node -> node instanceof Node.Literal literal ? literal.text() : "{}")
            .collect(Collectors.joining());
    return Stream.of(
            PDF_OPTION
                .matcher(text)
                .results()
                .map(
                    option ->
                        PrintOptions.problemWith(option.group(1))
                            .map(problem -> Finding.warning(template.position(), problem))),
            PAGE.matcher(text).results().map(link -> page(link.group(1), template.position())),
            FORM.matcher(text).results().map(link -> form(link.group(1), template.position())))
        .flatMap(findings -> findings.flatMap(Optional::stream))
        .toList();
  }
}
