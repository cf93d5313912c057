package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import qfq.it.harness.App;
import qfq.it.harness.Visitor;
import qfq.text.Passwords;

/** Accounts for one test each. */
final class Users {
  static final String PASSWORD = "caf\u00e9 for tests";

  private static final String HASH = Passwords.hash(PASSWORD);

  private Users() {}

  /** Creates an account in a group, or in none if the title is empty, and returns its name. */
  static String create(String group) {
    String name = "user-" + UUID.randomUUID().toString().substring(0, 8);
    App.sql(
        "INSERT INTO fe_users (username, password, usergroup) VALUES ('%s', '%s', '%s')"
            .formatted(name, HASH, group.isEmpty() ? "" : uidOf(group)));
    return name;
  }

  static String uidOf(String group) {
    App.sql(
        "INSERT INTO fe_groups (title) SELECT '%s' WHERE NOT EXISTS (SELECT 1 FROM fe_groups WHERE title = '%1$s')"
            .formatted(group));
    return App.sql("SELECT uid FROM fe_groups WHERE title = '" + group + "'").get(0);
  }

  static Visitor signedIn(String name) {
    Visitor visitor = new Visitor();
    visitor.signIn(name, PASSWORD);
    assertThat(nameOf(visitor)).isEqualTo(name);
    return visitor;
  }

  /** Empty for an anonymous visitor. */
  static String nameOf(Visitor visitor) {
    return visitor.get("access-open").html().select("#user").text();
  }

  static String groupsOf(String name) {
    return App.sql(
            "SELECT IFNULL(GROUP_CONCAT(g.title ORDER BY g.title), '') FROM fe_users u JOIN fe_groups g ON FIND_IN_SET(g.uid, u.usergroup)"
                + " WHERE username = '"
                + name
                + "'")
        .get(0);
  }
}
