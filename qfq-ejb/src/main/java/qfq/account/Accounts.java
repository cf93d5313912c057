package qfq.account;

import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.error.Refusal;
import qfq.store.Visitor;
import qfq.text.Passwords;

/** The accounts in {@code fe_users}. */
@Stateless
public class Accounts {
  public static final String ADMIN = "admin";

  private static final int NAME_LENGTH = 160;

  @PersistenceContext private EntityManager entities;

  /** What a password is checked against, if the account has one of its own. */
  public record Credential(long uid, String username, String hash) {}

  public Optional<Credential> credential(String username) {
    return find(username)
        .filter(account -> account.source.isEmpty())
        .map(account -> new Credential(account.uid, account.username, account.password));
  }

  /** Notes a sign-in. Empty if the account may not sign in. */
  public Optional<Visitor> enter(long uid) {
    return active(uid).map(this::enter);
  }

  /** Signs a person in from outside. The account is created or brought up to date. */
  public Visitor enter(Identity identity) {
    AccountEntity account =
        withSubject(identity.source(), identity.subject())
            .or(() -> storedByDn(identity))
            .orElseGet(() -> link(identity));
    account.subject = identity.subject();
    if (!account.isActive()) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "Your account is not enabled here.");
    }
    account.name =
        identity
            .name()
            .codePoints()
            .limit(NAME_LENGTH)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    account.email = identity.email();
    account.usergroup =
        new Groups(entities).reassign(account.usergroup, identity.managed(), identity.granted());
    entities.flush();
    return enter(account);
  }

  /** The account as it is now. Empty if it has been disabled or deleted, or has expired. */
  public Optional<Visitor> current(long uid) {
    return active(uid).map(this::visitorOf);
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
    String groups = new Groups(entities).reassign("", Set.of(), Set.of(Visitor.ADMIN_GROUP));
    AccountEntity admin = create(ADMIN);
    admin.usergroup = groups;
    return admin;
  }

  private AccountEntity create(String username) {
    AccountEntity account = new AccountEntity();
    account.username = username;
    account.crdate = Instant.now().getEpochSecond();
    entities.persist(account);
    return account;
  }

  /** A name alone proves nothing: whoever is called admin out there must not become ours. */
  private AccountEntity link(Identity identity) {
    Optional<AccountEntity> named = find(identity.username());
    boolean awaited =
        named
            .filter(found -> found.source.equals(identity.source()) && found.subject.isEmpty())
            // The column's collation ignores accents.
            .filter(found -> found.username.equalsIgnoreCase(identity.username()))
            .isPresent();
    if (named.isPresent() && !awaited) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "The user name \""
              + identity.username()
              + "\" belongs to another account here. An admin can link the two.");
    }
    AccountEntity account = named.orElseGet(() -> create(identity.username()));
    account.source = identity.source();
    return account;
  }

  /** Finds a deleted account too, so that deleting one does not let its owner start afresh. */
  private Optional<AccountEntity> withSubject(String source, String subject) {
    return ofSource(source, "subject", subject).findFirst();
  }

  private Optional<AccountEntity> storedByDn(Identity identity) {
    return identity
        .place()
        .flatMap(
            place ->
                withSubject(identity.source(), place.dn())
                    .or(
                        () ->
                            ofSource(identity.source(), "username", identity.username())
                                .filter(
                                    account ->
                                        account.username.equalsIgnoreCase(identity.username()))
                                .filter(account -> place.wasAt(account.subject, account.lastlogin))
                                .findFirst()));
  }

  private Stream<AccountEntity> ofSource(String source, String field, String value) {
    return entities
        .createQuery(
            "SELECT a FROM AccountEntity a WHERE a.source = :source AND a."
                + field
                + " = :wanted ORDER BY a.deleted, a.uid",
            AccountEntity.class)
        .setParameter("source", source)
        .setParameter("wanted", value)
        .getResultList()
        .stream();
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

  private Optional<AccountEntity> active(long uid) {
    return Optional.ofNullable(entities.find(AccountEntity.class, uid))
        .filter(AccountEntity::isActive);
  }

  private Visitor enter(AccountEntity account) {
    account.lastlogin = Instant.now().getEpochSecond();
    return visitorOf(account);
  }

  private Visitor visitorOf(AccountEntity account) {
    return new Visitor(
        account.uid,
        account.username,
        account.email,
        new Groups(entities).titles(account.usergroup));
  }
}
