package qfq.page;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.report.Report;

/** A parsed page. One with a mistake is still a page, which shows that mistake. Immutable. */
public final class Page {
  private static final Pattern CALL =
      Pattern.compile("function\\s*+=\\s*+([\\w-]++)|\\{\\{\\s*+([\\w-]++)\\s*+\\(");

  private final List<String> calledSlugs;
  private final int id;
  private final String slug;
  private final String body;
  private final PageHeader header;
  private final @Nullable Report report;
  private final @Nullable DefinitionException mistake;

  public Page(int id, String slug, String body) {
    this.id = id;
    this.slug = slug;
    this.body = body;
    calledSlugs =
        CALL.matcher(body)
            .results()
            .map(call -> Objects.requireNonNullElse(call.group(1), call.group(2)))
            .toList();
    PageHeader parsedHeader = PageHeader.closed(slug);
    Report parsedReport = null;
    DefinitionException found = null;
    try {
      parsedHeader = PageHeader.parse(slug, body);
      parsedReport = Report.parse(body, Position.of(pathOf(slug), 1));
    } catch (DefinitionException e) {
      found = e;
    }
    header = parsedHeader;
    report = parsedReport;
    mistake = found;
  }

  public static String pathOf(String slug) {
    return "pages/" + slug + ".qfqr";
  }

  public int id() {
    return id;
  }

  public String slug() {
    return slug;
  }

  public String body() {
    return body;
  }

  /** The names that the page's text calls as functions. */
  public List<String> calledSlugs() {
    return calledSlugs;
  }

  public PageHeader header() {
    return header;
  }

  public Optional<DefinitionException> mistake() {
    return Optional.ofNullable(mistake);
  }

  /** The report; a mistake in the page is thrown. */
  public Report report() {
    if (report == null) {
      throw Objects.requireNonNull(mistake);
    }
    return report;
  }

  boolean isParsedFrom(PageEntity row) {
    return id == row.id && body.equals(row.body);
  }
}
