package qfq.admin;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qfq.page.AdminVisit;
import qfq.sql.Trace;
import qfq.store.BrowserSession;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.text.AdminFiles;

/** The latest requests of each admin who has switched the trace on. They stay on this node. */
@ApplicationScoped
public class Traces {
  private static final int KEPT = 12;

  /** One request. */
  public record Request(
      LocalTime time, String method, String slug, String form, long nanos, Trace.Summary trace) {}

  private final Cache<String, List<Request>> bySession =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(20)
          .expireAfterAccess(Duration.ofMinutes(30))
          .build();

  /** The newest first; empty while the trace is off. */
  public Optional<List<Request>> of(BrowserSession session) {
    return Optional.ofNullable(bySession.getIfPresent(session.publicId()));
  }

  public void start(BrowserSession session) {
    bySession.put(session.publicId(), List.of());
  }

  public void stop(BrowserSession session) {
    bySession.invalidate(session.publicId());
  }

  public void follow(@Observes AdminVisit event) {
    Visit visit = event.visit();
    if (of(visit.session()).isEmpty() || AdminFiles.showsOwnContent(visit.location().slug())) {
      return;
    }
    Trace trace = visit.sql().beginTrace();
    long start = System.nanoTime();
    visit.onClose(
        () -> {
          Request request =
              new Request(
                  LocalTime.now(ZoneId.systemDefault()).withNano(0),
                  event.isPost() ? "POST" : "GET",
                  visit.location().slug(),
                  visit.stores().text(StoreKind.TYPO3, "form"),
                  System.nanoTime() - start,
                  trace.summary(visit.sql()));
          bySession
              .asMap()
              .computeIfPresent(
                  visit.session().publicId(),
                  (id, earlier) ->
                      Stream.concat(Stream.of(request), earlier.stream()).limit(KEPT).toList());
        });
  }
}
