package qfq.web.layout;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import qfq.page.Page;
import qfq.page.PageCatalog;
import qfq.report.pdf.WebAssets;

/** Chooses the scripts for a report from what its text mentions, so that no page loads them all. */
public final class ReportAssets {
  public static final String JQUERY = WebAssets.JQUERY;
  public static final String CHART = WebAssets.CHART;

  private static final String SORTER = "/webjars/tablesorter/2.32.0/js/";

  private record Need(Pattern mention, List<String> assets) {
    Need(String mention, String... assets) {
      this(Pattern.compile(mention), List.of(assets));
    }
  }

  private static final List<Need> NEEDS =
      List.of(
          new Need("\\$[(.]|jQuery", JQUERY),
          new Need("new Chart\\b", CHART),
          new Need(
              "tablesorter",
              JQUERY,
              SORTER + "jquery.tablesorter.combined.min.js",
              SORTER + "widgets/widget-pager.min.js",
              "/assets/js/tables.js"),
          // The letter - lets in a stored template, which may have such a list.
          new Need("data-dnd-api|:-[:}]", "/assets/js/order.js"),
          new Need("data-bs-", "/webjars/bootstrap/5.3.8/js/bootstrap.bundle.min.js"),
          new Need(
              "(?i:QMORE)|qfq-more-text|_yank|_monitor|['\"|{]\\s*[yz][:|]",
              "/assets/js/report.js"));

  private static final Map<Page, List<String>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private ReportAssets() {}

  /** For the page, and for the pages that it calls as functions. */
  public static List<String> of(Page page, PageCatalog pages) {
    Set<Page> reached = new LinkedHashSet<>(List.of(page));
    for (Deque<Page> next = new ArrayDeque<>(reached); !next.isEmpty(); ) {
      next.pop().calledSlugs().stream()
          .flatMap(slug -> pages.find(slug).stream())
          .filter(reached::add)
          .forEach(next::add);
    }
    return reached.stream()
        .flatMap(each -> KNOWN.computeIfAbsent(each, ReportAssets::mentioned).stream())
        .distinct()
        .toList();
  }

  /** Whether an author's inline script may need it at once, so that it must not be deferred. */
  static boolean isNeededEarly(String asset) {
    return asset.equals(JQUERY) || asset.equals(CHART);
  }

  private static List<String> mentioned(Page page) {
    return NEEDS.stream()
        .filter(need -> need.mention().matcher(page.body()).find())
        .flatMap(need -> need.assets().stream())
        .toList();
  }
}
