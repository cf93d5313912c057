package qfq.report.link;

import qfq.store.Value;
import qfq.store.Visit;
import qfq.text.Urls;

/**
 * One source of a download or an attachment.
 *
 * @param address a path, a URL, or a page as {@code slug?query}
 */
public record Source(Kind kind, String address) {
  /** Where the content comes from. */
  public enum Kind {
    FILE,
    PAGE,
    URL
  }

  /** Reads the value of {@code F:}, {@code p:}, {@code U:} or {@code u:}. */
  public static Source of(String letter, Value value, Visit visit) {
    return switch (letter) {
      case "F" -> new Source(Kind.FILE, value.text().strip());
      case "u" -> new Source(Kind.URL, LinkTarget.written(value));
      default -> {
        PageAddress page = PageAddress.parse(value);
        yield new Source(
            Kind.PAGE,
            (page.slug().isEmpty() ? visit.location().slug() : page.slug())
                + "?"
                + Urls.query(page.parameters()));
      }
    };
  }

  public PageAddress page() {
    int query = address.lastIndexOf('?');
    return new PageAddress(
        address.substring(0, query), Urls.parameters(address.substring(query + 1)), "");
  }
}
