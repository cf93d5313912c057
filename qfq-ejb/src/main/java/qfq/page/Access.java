package qfq.page;

import java.util.List;
import qfq.error.Refusal;
import qfq.store.Visitor;

/** Who may see a page: {@code public}, {@code user}, {@code cron}, or groups. Any one is enough. */
public record Access(List<String> rules) {
  static final Access USERS = new Access(List.of("user"));
  static final Access ADMINS = new Access(List.of(Visitor.ADMIN_GROUP));

  /** Admins see every page but those that are for scheduled jobs alone. */
  public boolean allows(Visitor visitor) {
    return rules.stream()
        .anyMatch(
            rule ->
                switch (rule) {
                  case "public" -> true;
                  case "user" -> visitor.isSignedIn();
                  case "cron" -> visitor.equals(Visitor.CRON);
                  default -> visitor.isIn(rule) || visitor.isAdmin();
                });
  }

  public void require(Visitor visitor) {
    if (visitor.equals(Visitor.CRON) && !allows(visitor)) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "A job's page needs the line # @access cron.");
    }
    if (!allows(visitor)) {
      throw visitor.isSignedIn() || rules.equals(List.of("cron"))
          ? new Refusal(Refusal.Reason.FORBIDDEN, "You are not allowed to see this page.")
          : new Refusal(Refusal.Reason.SIGN_IN_NEEDED, "Please sign in to see this page.");
    }
  }
}
