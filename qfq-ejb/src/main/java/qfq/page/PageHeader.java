package qfq.page;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Spelling;
import qfq.text.AdminFiles;

/**
 * The {@code # @...} lines of a page.
 *
 * @param menu the position in the menu; empty for a page that is not in it
 * @param bare whether the answer is the report alone, without the layout
 */
public record PageHeader(String title, OptionalInt menu, Access access, boolean bare) {
  private static final Pattern DIRECTIVE =
      Pattern.compile("#[\\s\\u00A0]*+@(\\w++)[\\s\\u00A0:=]*+(.*)");
  private static final List<String> NAMES = List.of("title", "menu", "access", "layout");

  /** For a page whose header cannot be read: it might have been meant for a few only. */
  static PageHeader closed(String slug) {
    return new PageHeader(slug, OptionalInt.empty(), Access.ADMINS, false);
  }

  static PageHeader parse(String slug, String body) {
    PageHeader header =
        new PageHeader(
            slug, OptionalInt.empty(), AdminFiles.owns(slug) ? Access.ADMINS : Access.USERS, false);
    boolean atTop = true;
    List<String> lines = body.lines().map(line -> line.replace('\u00A0', ' ').strip()).toList();
    for (int i = 0; i < lines.size(); i++) {
      atTop &= lines.get(i).isEmpty() || lines.get(i).startsWith("#");
      Matcher directive = DIRECTIVE.matcher(lines.get(i));
      // Further down, a comment may well speak of an SQL variable.
      if (directive.matches() && (atTop || NAMES.contains(directive.group(1)))) {
        header =
            header.with(
                directive.group(1), directive.group(2), Position.of(Page.pathOf(slug), i + 1));
      }
    }
    return header;
  }

  private PageHeader with(String name, String value, Position position) {
    return switch (name) {
      case "title" -> new PageHeader(value, menu, access, bare);
      case "menu" -> {
        require(
            value.matches("-?[0-9]{1,9}"),
            position,
            "@menu takes a number, the page's position in the menu.");
        yield new PageHeader(title, OptionalInt.of(Integer.parseInt(value)), access, bare);
      }
      case "access" -> {
        List<String> rules =
            Arrays.stream(value.split(","))
                .map(String::strip)
                .filter(rule -> !rule.isEmpty())
                .toList();
        require(
            !rules.isEmpty(),
            position,
            "@access takes public, user, cron or a comma list of groups.");
        yield new PageHeader(title, menu, new Access(rules), bare);
      }
      case "layout" -> {
        require(
            value.equals("none") || value.equals("default"),
            position,
            "@layout takes none or default.");
        yield new PageHeader(title, menu, access, value.equals("none"));
      }
      default ->
          throw new DefinitionException(
              position,
              Spelling.unknown(
                  "page setting", "@" + name, NAMES.stream().map(known -> "@" + known).toList()));
    };
  }

  private static void require(boolean holds, Position position, String problem) {
    if (!holds) {
      throw new DefinitionException(position, problem);
    }
  }
}
