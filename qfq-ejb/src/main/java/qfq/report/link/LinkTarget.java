package qfq.report.link;

import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.store.Origin;
import qfq.store.Sip;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Html;
import qfq.text.Urls;

/** Works out where a link leads. A SIP is made only when the URL is asked for. */
public final class LinkTarget {

  private final Link link;
  private final Scope scope;
  private final @Nullable DownloadOrder download;

  LinkTarget(Link link, Scope scope) {
    this.link = link;
    this.scope = scope;
    // Copying a file means fetching it.
    boolean downloads =
        link.has(Qualifier.DOWNLOAD) || (link.has(Qualifier.COPY) && link.has(Qualifier.FILE));
    download = downloads ? DownloadOrder.of(link, scope.visit()) : null;
    boolean hasSeveralTargets =
        link.has(Qualifier.PAGE)
            ? link.has(Qualifier.URL) || link.has(Qualifier.MAIL)
            : link.has(Qualifier.URL) && link.has(Qualifier.MAIL);
    if (!downloads && hasSeveralTargets) {
      throw link.mistake("a link takes only one of u:, m: and p:.");
    }
    if (!downloads
        && link.sources().size() > 1
        && link.sources().stream().map(Map.Entry::getKey).distinct().count()
            < link.sources().size()) {
      throw link.mistake("one of p:, u:, U: and F: is given twice, which only a download allows.");
    }
  }

  /** False also for a URL with a scheme that could run code. */
  boolean exists() {
    if (download != null || link.has(Qualifier.COPY)) {
      return download == null
          ? !link.text(Qualifier.COPY).isEmpty()
          : !download.sources().isEmpty();
    }
    if (link.has(Qualifier.URL)) {
      return !link.text(Qualifier.URL).isBlank()
          && Urls.isAllowed(written(link.value(Qualifier.URL)));
    }
    return link.has(Qualifier.PAGE)
        || link.has(Qualifier.DELETE)
        || !link.text(Qualifier.MAIL).isBlank();
  }

  String url() {
    if (download != null || link.has(Qualifier.COPY)) {
      return download == null ? "#" : download.url(scope.visit());
    }
    if (link.has(Qualifier.DELETE)) {
      return url(page());
    }
    if (link.has(Qualifier.MAIL)) {
      return "mailto:" + address();
    }
    return link.has(Qualifier.URL) ? externalUrl() : url(page());
  }

  /** The URL of a link to a page, or of one that deletes. */
  String url(PageAddress page) {
    return link.has(Qualifier.DELETE)
        ? deleteUrl(page.parameters())
        : page.url(scope.visit(), link.isOn(Qualifier.SIP));
  }

  /** What a link without text shows of its URL. */
  String shown(String url) {
    if (download != null) {
      return download.name().isEmpty() ? "Download" : download.name();
    }
    return link.has(Qualifier.MAIL) ? link.text(Qualifier.MAIL).strip() : url;
  }

  /** The token alone, for render mode 8. */
  String sip() {
    PageAddress page = page();
    String query = PageAddress.behindSip(page.parameters(), page.slug(), scope.visit());
    return query.substring(query.length() - Sip.LENGTH);
  }

  PageAddress page() {
    PageAddress page = PageAddress.parse(link.value(Qualifier.PAGE));
    if (link.has(Qualifier.PARAMETERS)) {
      page.parameters().putAll(PageAddress.parameters(link.value(Qualifier.PARAMETERS)));
    }
    return page;
  }

  private String deleteUrl(Map<String, String> parameters) {
    if (!parameters.containsKey("r")
        || !(parameters.containsKey("form") || parameters.containsKey("table"))) {
      throw link.mistake("a delete link needs U:table=<name>&r=<id> or U:form=<name>&r=<id>.");
    }
    return new DeleteOrder(scope.visit().location().slug(), scope.database(), parameters)
        .url(scope.visit());
  }

  /** Data in an address must not add headers such as bcc. */
  private String address() {
    return link.value(Qualifier.MAIL).strip().parts().stream()
        .map(part -> part.origin().isData() ? part.text().replace("?", "%3F") : part.text())
        .collect(Collectors.joining());
  }

  private String externalUrl() {
    String url = written(link.value(Qualifier.URL));
    boolean sip = link.isOn(Qualifier.SIP) && Urls.isLocal(url);
    if (!sip && !link.has(Qualifier.PARAMETERS)) {
      return url;
    }
    int hash = url.indexOf('#');
    String anchor = hash < 0 ? "" : url.substring(hash);
    String[] parts = url.substring(0, url.length() - anchor.length()).split("\\?", 2);
    Map<String, String> parameters = Urls.parameters(parts.length == 2 ? parts[1] : "");
    parameters.putAll(PageAddress.parameters(link.value(Qualifier.PARAMETERS)));
    return parts[0]
        + "?"
        + (sip ? PageAddress.behindSip(parameters, "", scope.visit()) : Urls.query(parameters))
        + anchor;
  }

  /** The URL as given. Data that the author has put into its query is encoded. */
  public static String written(Value given) {
    StringBuilder url = new StringBuilder();
    for (Value part : given.strip().parts()) {
      boolean inQuery = part.origin().isData() && url.indexOf("?") >= 0;
      String text = part.origin() == Origin.BROWSER ? part.text() : Html.decodeStored(part.text());
      url.append(inQuery ? Urls.encode(text) : text);
    }
    return url.indexOf("www.") == 0 ? "https://" + url : url.toString();
  }
}
