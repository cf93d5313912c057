package qfq.page;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import qfq.error.Refusal;
import qfq.metrics.TimedRequest;
import qfq.store.Visitor;
import qfq.text.AdminFiles;

/** The parsed pages of this node. */
@ApplicationScoped
public class PageCatalog {
  private record Snapshot(Map<String, Page> bySlug, List<Page> menu) {}

  @Inject private PageRepository repository;

  private volatile Snapshot pages = new Snapshot(Map.of(), List.of());

  private final Map<String, Page> builtIn = new ConcurrentHashMap<>();

  /** The page with that slug, or else with that id. */
  public Optional<Page> find(String slugOrId) {
    if (AdminFiles.owns(slugOrId)) {
      return Optional.ofNullable(
          builtIn.computeIfAbsent(
              slugOrId,
              slug -> AdminFiles.page(slug).map(body -> new Page(0, slug, body)).orElse(null)));
    }
    Map<String, Page> bySlug = pages.bySlug();
    return Optional.ofNullable(bySlug.get(slugOrId))
        .or(
            () ->
                bySlug.values().stream()
                    .filter(page -> String.valueOf(page.id()).equals(slugOrId))
                    .findFirst());
  }

  /** The page that a request asks for. */
  public Page get(String slugOrId) {
    Page page =
        find(slugOrId)
            .orElseThrow(() -> new Refusal(Refusal.Reason.NOT_FOUND, "There is no such page."));
    TimedRequest.notePage(page.slug());
    return page;
  }

  /** Whether the app has no page of its own yet. */
  public boolean isEmpty() {
    return pages.bySlug().isEmpty();
  }

  public List<Page> menuFor(Visitor visitor) {
    return pages.menu().stream().filter(page -> page.header().access().allows(visitor)).toList();
  }

  /** Reads all pages again, and parses those that have changed. */
  public synchronized void reload() {
    Map<String, Page> bySlug = new HashMap<>();
    for (PageEntity row : repository.all()) {
      Page known = pages.bySlug().get(row.slug);
      bySlug.put(
          row.slug,
          known != null && known.isParsedFrom(row) ? known : new Page(row.id, row.slug, row.body));
    }
    List<Page> menu =
        bySlug.values().stream()
            .filter(page -> page.header().menu().isPresent())
            .sorted(
                Comparator.comparingInt((Page page) -> page.header().menu().getAsInt())
                    .thenComparing(Page::slug))
            .toList();
    pages = new Snapshot(bySlug, menu);
  }
}
