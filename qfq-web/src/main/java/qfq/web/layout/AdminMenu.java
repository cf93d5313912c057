package qfq.web.layout;

import java.util.List;
import qfq.text.AdminFiles;
import qfq.text.Urls;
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
  static String links(Exchange exchange, String slug, String form) {
    boolean ofApp = !slug.isEmpty() && !AdminFiles.owns(slug);
    return "<nav class=\"qfq-tools\" aria-label=\"Tools\">"
        + (form.isEmpty() || AdminFiles.owns(form)
            ? ""
            : link(exchange, "/forms?edit=" + Urls.encode(form), "Edit form"))
        + (ofApp ? link(exchange, "/source?page=" + Urls.encode(slug), "Edit page") : "")
        + link(exchange, "", "Admin")
        + "</nav>";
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

  private static String link(Exchange exchange, String path, String text) {
    return "<a href=\"" + exchange.base() + "/admin" + path + "\">" + text + "</a>";
  }
}
