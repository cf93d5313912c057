package qfq.account;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import qfq.store.Visitor;
import qfq.text.Passwords;
import qfq.text.Tokens;

/** Signs visitors in, and makes sure that there is an admin. */
@Stateless
public class Accounts {
  public static final String ADMIN = "admin";

  // Checked for an unknown name, so that the time taken does not tell which names exist.
  private static final String DECOY = Passwords.hash(Tokens.mixedCase(16));

  @PersistenceContext private EntityManager entities;

  public Optional<Visitor> signIn(String username, String password) {
    long now = Instant.now().getEpochSecond();
    Optional<AccountEntity> account = find(username.strip());
    boolean matches =
        Passwords.matches(password, account.map(found -> found.password).orElse(DECOY));
    if (!matches || password.isEmpty() || account.isEmpty() || !account.get().isActive(now)) {
      return Optional.empty();
    }
    account.get().lastlogin = now;
    return account.map(this::visitorOf);
  }

  public boolean hasAdmin() {
    return find(ADMIN).isPresent();
  }

  /** Creates the account {@code admin} and its group if need be, and sets its password. */
  public void setAdminPassword(String password) {
    AccountEntity admin = find(ADMIN).orElseGet(this::createAdmin);
    if (!Passwords.matches(password, admin.password)) {
      admin.password = Passwords.hash(password);
    }
  }

  private AccountEntity createAdmin() {
    GroupEntity group =
        groups().stream()
            .filter(each -> each.title.equals(Visitor.ADMIN_GROUP))
            .findFirst()
            .orElseGet(GroupEntity::new);
    group.title = Visitor.ADMIN_GROUP;
    entities.persist(group);
    entities.flush();
    AccountEntity admin = new AccountEntity();
    admin.username = ADMIN;
    admin.usergroup = String.valueOf(group.uid);
    admin.crdate = Instant.now().getEpochSecond();
    entities.persist(admin);
    return admin;
  }

  private Optional<AccountEntity> find(String username) {
    return entities
        .createQuery(
            "SELECT a FROM AccountEntity a WHERE a.username = :name AND a.deleted = 0 ORDER BY a.uid",
            AccountEntity.class)
        .setParameter("name", username)
        .getResultList()
        .stream()
        .findFirst();
  }

  private List<GroupEntity> groups() {
    return entities
        .createQuery(
            "SELECT g FROM GroupEntity g WHERE g.deleted = 0 AND g.hidden = 0 ORDER BY g.uid",
            GroupEntity.class)
        .getResultList();
  }

  private Visitor visitorOf(AccountEntity account) {
    List<String> memberships =
        Arrays.stream(account.usergroup.split(",")).map(String::strip).toList();
    Map<Long, String> groups = new TreeMap<>();
    groups().stream()
        .filter(group -> memberships.contains(String.valueOf(group.uid)))
        .forEach(group -> groups.put(group.uid, group.title));
    return new Visitor(account.uid, account.username, account.email, groups);
  }
}
