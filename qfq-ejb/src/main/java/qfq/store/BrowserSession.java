package qfq.store;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.text.Tokens;

/**
 * What the server keeps for one browser: who it is, its SIPs and store U. It is changed in place,
 * so a cluster is set up to copy it after each request that has read it.
 */
public final class BrowserSession implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long id;
  private final SipRegistry sips;
  private final ConcurrentHashMap<String, Value> userStore = new ConcurrentHashMap<>();
  private final transient @Nullable BrowserSession current;
  private final transient @Nullable String formerSecret;
  private volatile String csrfToken;
  private volatile Visitor visitor = Visitor.ANONYMOUS;
  private volatile boolean identified;
  private @Nullable String notice;

  public BrowserSession() {
    id = ThreadLocalRandom.current().nextLong();
    sips = new SipRegistry();
    csrfToken = Tokens.mixedCase(32);
    current = null;
    formerSecret = null;
  }

  private BrowserSession(BrowserSession current, FormerSession former) {
    this.current = current;
    id = current.id;
    sips = current.sips;
    csrfToken = current.csrfToken;
    visitor = current.visitor;
    formerSecret = former.secret();
    userStore.putAll(current.userStore);
    userStore.putAll(former.userStore());
  }

  /**
   * Runs work with this session's visitor and SIPs, and a former one's secret and store U. Of that
   * store, only what the work writes comes into this session.
   */
  public <T> T continuing(FormerSession former, Function<BrowserSession, T> work) {
    BrowserSession joined = new BrowserSession(this, former);
    Map<String, Value> before = Map.copyOf(joined.userStore);
    try {
      return work.apply(joined);
    } finally {
      joined.userStore.forEach(
          (name, value) -> {
            if (!value.equals(before.get(name))) {
              userStore.put(name, value);
            }
          });
    }
  }

  /** The session that the browser has now: this one, except within {@link #continuing}. */
  public BrowserSession current() {
    return current == null ? this : current;
  }

  /** What staged uploads and the receipts of saves belong to. */
  public String secret() {
    return formerSecret == null ? csrfToken : formerSecret;
  }

  /** Whether a later request could miss anything if this session were forgotten. */
  public synchronized boolean isWorthKeeping() {
    return visitor.isSignedIn()
        || identified
        || notice != null
        || sips.size() > 0
        || !userStore.isEmpty();
  }

  /** The same in each copy of this session. */
  long id() {
    return id;
  }

  public String csrfToken() {
    return csrfToken;
  }

  /** Tells this session from the others, and gives away nothing that could act as it. */
  public String publicId() {
    identified = true;
    return Tokens.fingerprint(secret()).substring(0, 32);
  }

  public SipRegistry sips() {
    return sips;
  }

  public Map<String, Value> userStore() {
    return userStore;
  }

  public Visitor visitor() {
    return visitor;
  }

  /** Whoever knew the CSRF token of the anonymous session does not know the next one. */
  public void signIn(Visitor account) {
    csrfToken = Tokens.mixedCase(32);
    visitor = account;
  }

  /** Takes over a change of the account's name or groups. */
  public void update(Visitor account) {
    visitor = account;
  }

  /** Leaves a message for the next page, which shows it once. */
  public synchronized void leaveNotice(String message) {
    notice = message;
  }

  public synchronized Optional<String> takeNotice() {
    Optional<String> taken = Optional.ofNullable(notice);
    notice = null;
    return taken;
  }
}
