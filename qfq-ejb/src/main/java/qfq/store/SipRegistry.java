package qfq.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.text.Tokens;
import qfq.text.Urls;

/** The SIPs of one browser session. */
public final class SipRegistry implements Serializable {
  private static final long serialVersionUID = 1L;

  // In order of use, so that the first entry is the one to drop.
  private final LinkedHashMap<String, String> contentByToken = new LinkedHashMap<>(16, 0.75f, true);
  private final HashMap<String, String> tokenByContent = new HashMap<>();
  private long characters;

  /** The token for these parameters: the same one as before, if there was one. */
  public synchronized String register(
      Sip.Purpose purpose, String page, Map<String, String> parameters, int limit) {
    String content = content(purpose, page, parameters);
    String token = tokenByContent.get(content);
    if (token == null) {
      token = Tokens.lowerCase(Sip.LENGTH);
      tokenByContent.put(content, token);
      put(token, content);
    } else {
      // Reading counts as a use. Writing would keep a second copy of the content.
      Objects.requireNonNull(contentByToken.get(token));
    }
    dropOldest(contentByToken.size() - limit);
    return token;
  }

  public synchronized Optional<Sip> find(Sip.Purpose purpose, @Nullable String token) {
    String content = token == null ? null : contentByToken.get(token);
    if (token == null || content == null || !content.startsWith(prefix(purpose))) {
      return Optional.empty();
    }
    int query = content.indexOf('?');
    String page = Urls.decode(content.substring(prefix(purpose).length(), query));
    return Optional.of(
        new Sip(token, purpose, page, Urls.parameters(content.substring(query + 1))));
  }

  /**
   * Takes a parameter out of a SIP, and tells whether it was still there. The same link gets a new
   * token from now on, so that drawing it again does not bring the parameter back.
   */
  public synchronized boolean wipe(Sip sip, String name) {
    Optional<Sip> current = find(sip.purpose(), sip.token());
    if (current.isEmpty() || current.get().parameters().remove(name) == null) {
      return false;
    }
    String before =
        put(sip.token(), content(sip.purpose(), sip.page(), current.get().parameters()));
    tokenByContent.remove(before, sip.token());
    return true;
  }

  /** Takes over a SIP of a former session under its token, unless this one has the token. */
  public synchronized void adopt(Sip sip) {
    if (!contentByToken.containsKey(sip.token())) {
      put(sip.token(), content(sip.purpose(), sip.page(), sip.parameters()));
    }
  }

  /** The length of all that the tokens stand for. */
  public synchronized long characters() {
    return characters;
  }

  public synchronized int size() {
    return contentByToken.size();
  }

  /** Drops up to that many SIPs, and returns how many went. */
  public synchronized int dropOldest(int count) {
    int dropped = 0;
    while (dropped < count && !contentByToken.isEmpty()) {
      Map.Entry<String, String> oldest = contentByToken.entrySet().iterator().next();
      tokenByContent.remove(oldest.getValue(), oldest.getKey());
      characters -= oldest.getValue().length();
      contentByToken.remove(oldest.getKey());
      dropped++;
    }
    return dropped;
  }

  /** Another request of the session may go on changing this while the server copies it. */
  private synchronized Object writeReplace() {
    List<PackedSips.Entry> entries = new ArrayList<>(contentByToken.size());
    contentByToken.forEach(
        (token, content) ->
            entries.add(
                new PackedSips.Entry(token, content, token.equals(tokenByContent.get(content)))));
    return new PackedSips(entries);
  }

  synchronized void restore(PackedSips.Entry entry) {
    put(entry.token(), entry.content());
    if (entry.reusable()) {
      tokenByContent.put(entry.content(), entry.token());
    }
  }

  private @Nullable String put(String token, String content) {
    String before = contentByToken.put(token, content);
    characters += content.length() - (before == null ? 0 : before.length());
    return before;
  }

  private static String content(Sip.Purpose purpose, String page, Map<String, String> parameters) {
    return prefix(purpose) + Urls.encode(page) + "?" + Urls.query(parameters);
  }

  private static String prefix(Sip.Purpose purpose) {
    return purpose.name() + "/";
  }
}
