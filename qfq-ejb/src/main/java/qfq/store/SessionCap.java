package qfq.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Tells which anonymous sessions to end when there are too many. Those whose browser never came
 * back, as a crawler's, go before those of visitors who are at work.
 *
 * @param <T> the server's own object for a session
 */
public final class SessionCap<T> {
  private static final int CHARACTERS_PER_PLACE = 5000;

  private record Entry<T>(T session, long places) {}

  // Both in order of use.
  private final Map<String, Entry<T>> unconfirmed = new LinkedHashMap<>();
  private final Map<String, Entry<T>> confirmed = new LinkedHashMap<>();
  private long unconfirmedPlaces;
  private long confirmedPlaces;

  /**
   * Counts a use. A session with many or long SIPs takes the place of several.
   *
   * @param returned whether the browser has sent the cookie back
   */
  public synchronized void note(String id, T session, SipRegistry sips, boolean returned) {
    forget(id);
    Entry<T> entry = new Entry<>(session, 1 + sips.characters() / CHARACTERS_PER_PLACE);
    if (returned) {
      confirmed.put(id, entry);
      confirmedPlaces += entry.places;
    } else {
      unconfirmed.put(id, entry);
      unconfirmedPlaces += entry.places;
    }
  }

  public synchronized void forget(String id) {
    Entry<T> entry = unconfirmed.remove(id);
    unconfirmedPlaces -= entry == null ? 0 : entry.places;
    entry = confirmed.remove(id);
    confirmedPlaces -= entry == null ? 0 : entry.places;
  }

  /** One session alone is never too many, however large it is. */
  public synchronized boolean exceeds(int limit) {
    return unconfirmedPlaces + confirmedPlaces > limit && unconfirmed.size() + confirmed.size() > 1;
  }

  /** Takes out the next session to end; empty once the others fit. */
  public synchronized Optional<T> takeSurplus(int limit) {
    if (!exceeds(limit)) {
      return Optional.empty();
    }
    // A fifth is left to new sessions, or they would end before their browser could come back.
    boolean ofConfirmed =
        !confirmed.isEmpty() && (unconfirmed.size() <= 1 || unconfirmedPlaces <= limit / 5);
    Map.Entry<String, Entry<T>> oldest =
        (ofConfirmed ? confirmed : unconfirmed).entrySet().iterator().next();
    T session = oldest.getValue().session;
    forget(oldest.getKey());
    return Optional.of(session);
  }
}
