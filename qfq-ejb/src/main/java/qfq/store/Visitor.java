package qfq.store;

import java.io.Serializable;
import java.util.Map;

/**
 * Who makes a request.
 *
 * @param uid 0 for an anonymous visitor
 * @param groups the titles of the account's groups, by their uid
 */
public record Visitor(long uid, String name, String email, Map<Long, String> groups)
    implements Serializable {
  public static final Visitor ANONYMOUS = new Visitor(0, "", "", Map.of());
  public static final Visitor CRON = new Visitor(0, "cron", "", Map.of());
  public static final String ADMIN_GROUP = "admin";

  public boolean isSignedIn() {
    return uid != 0;
  }

  public boolean isAdmin() {
    return isIn(ADMIN_GROUP);
  }

  /** A group is named by its title or by its uid. */
  public boolean isIn(String group) {
    return !groups.isEmpty()
        && groups.entrySet().stream()
            .anyMatch(own -> own.getValue().equals(group) || own.getKey().toString().equals(group));
  }
}
