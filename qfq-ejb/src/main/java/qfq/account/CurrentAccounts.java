package qfq.account;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import qfq.store.Visitor;

/** Keeps sessions in step with their accounts, at the cost of one look each second. */
@ApplicationScoped
public class CurrentAccounts {
  @Inject private Accounts accounts;

  private final Cache<Long, Visitor> recent =
      Caffeine.newBuilder().executor(Runnable::run).expireAfterWrite(Duration.ofSeconds(1)).build();

  /** The account as it is now, or empty if it may no longer be signed in. */
  public Optional<Visitor> refresh(Visitor known) {
    if (known.equals(recent.getIfPresent(known.uid()))) {
      return Optional.of(known);
    }
    Optional<Visitor> current = accounts.current(known.uid());
    current.ifPresentOrElse(
        found -> recent.put(found.uid(), found), () -> recent.invalidate(known.uid()));
    return current;
  }
}
