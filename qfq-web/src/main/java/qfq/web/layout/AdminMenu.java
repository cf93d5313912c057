package qfq.web.layout;

import java.util.List;
import qfq.text.AdminFiles;
import qfq.web.request.Exchange;

/** The row of links above each admin page, as {@code qfq/admin/menu.txt} lists them. */
final class AdminMenu {
  private record Entry(String slug, String icon, String title) {}

  private static final List<Entry> ENTRIES =
      AdminFiles.read("menu.txt")
          .orElseThrow()
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" +", 3))
          .map(parts -> new Entry(parts[0], parts[1], parts[2]))
          .toList();

  private AdminMenu() {}

  /** What the header offers an admin on any page. */
  static String links(Exchange exchange) {
    return "<nav class=\"qfq-tools\" aria-label=\"Tools\"><a href=\""
        + exchange.base()
        + "/admin\"><i class=\"bi bi-gear\" aria-hidden=\"true\"></i> Admin</a></nav>";
  }

  static String of(Exchange exchange, String slug) {
    StringBuilder html = new StringBuilder("<nav class=\"qfq-admin-menu\" aria-label=\"Admin\">");
    for (Entry entry : ENTRIES) {
      html.append(
          "<a href=\"%s/%s\"%s><i class=\"bi bi-%s\" aria-hidden=\"true\"></i> %s</a>"
              .formatted(
                  exchange.base(),
                  entry.slug,
                  entry.slug.equals(slug) ? " aria-current=\"page\"" : "",
                  entry.icon,
                  entry.title));
    }
    return html.append("</nav>").toString();
  }
}
