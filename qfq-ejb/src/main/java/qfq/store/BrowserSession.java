package qfq.store;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import qfq.text.Tokens;

/**
 * What the server keeps for one browser: who it is, its SIPs and store U. It is changed in place,
 * so a cluster is set up to copy it after each request that has read it.
 */
public final class BrowserSession implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long id = ThreadLocalRandom.current().nextLong();
  private final SipRegistry sips = new SipRegistry();
  private final ConcurrentHashMap<String, Value> userStore = new ConcurrentHashMap<>();
  private volatile String csrfToken = Tokens.mixedCase(32);
  private volatile Visitor visitor = Visitor.ANONYMOUS;
  private @Nullable String notice;

  /** The same in each copy of this session. */
  long id() {
    return id;
  }

  public String csrfToken() {
    return csrfToken;
  }

  /** Tells this session from the others, and gives away nothing that could act as it. */
  public String publicId() {
    return Tokens.fingerprint(csrfToken).substring(0, 32);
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
