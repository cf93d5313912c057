package qfq.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Bounds the SIPs of all sessions together. Anonymous sessions yield first, then large ones. */
public final class SipBudget {
  private static final int CHECKS_PER_LIMIT = 100;

  private record Holder(SipRegistry sips, boolean signedIn, int size) {}

  // By id, because a cluster may hand each request a new copy of its session.
  private final Cache<Long, BrowserSession> sessions =
      Caffeine.newBuilder().executor(Runnable::run).weakValues().build();
  private final AtomicInteger sinceLastCheck = new AtomicInteger();

  void track(BrowserSession session) {
    sessions.put(session.id(), session.current());
  }

  /** Counts one SIP. The sessions are added up only after each hundredth of the limit. */
  void charge(int limit) {
    int step = limit / CHECKS_PER_LIMIT;
    if (sinceLastCheck.incrementAndGet() > step) {
      sinceLastCheck.set(0);
      // Room for this one, and for those that come before the next look.
      shrinkTo(limit - step - 1);
    }
  }

  private synchronized void shrinkTo(int limit) {
    List<Holder> holders = new ArrayList<>();
    for (BrowserSession session : sessions.asMap().values()) {
      holders.add(
          new Holder(session.sips(), session.visitor().isSignedIn(), session.sips().size()));
    }
    int excess = holders.stream().mapToInt(Holder::size).sum() - limit;
    if (excess <= 0) {
      return;
    }
    holders.sort(Comparator.comparing(Holder::signedIn).thenComparingInt(holder -> -holder.size()));
    for (Holder holder : holders) {
      excess -= holder.sips().dropOldest(excess);
    }
  }
}
