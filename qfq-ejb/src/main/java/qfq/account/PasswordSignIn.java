package qfq.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import qfq.config.Configuration;
import qfq.error.Refusal;
import qfq.guard.Parameters;
import qfq.sql.DatabaseAccess;
import qfq.sql.SqlSession;
import qfq.store.Visitor;
import qfq.text.Passwords;
import qfq.text.Tokens;

/** Checks a name and a password: against the account's own hash, or else in the directory. */
@ApplicationScoped
public class PasswordSignIn {
  // Checked in place of a missing hash, so that the time taken does not tell which names exist.
  private static final String DECOY = Passwords.hash(Tokens.mixedCase(16));
  private static final int LONGEST_NAME = 255;

  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private Accounts accounts;

  /** Empty if the name or the password is wrong. Too many wrong ones are a {@link Refusal}. */
  public Optional<Visitor> attempt(String typedName, String password, String address) {
    String username = Parameters.normalized(typedName).strip();
    if (username.isEmpty() || username.length() > LONGEST_NAME || password.isEmpty()) {
      return Optional.empty();
    }
    Optional<Accounts.Credential> own = accounts.credential(username);
    String name = own.map(Accounts.Credential::username).orElse(username);
    try (SqlSession sql = database.openUnlogged()) {
      Optional<Visitor> visitor =
          new Throttle(sql, configuration.settings(), name, address)
              .attempt(() -> check(own, username, password));
      if (visitor.isEmpty()) {
        // An unknown name may be a password in the wrong field.
        configuration
            .log()
            .write(address, "-", "Sign-in failed" + (own.isPresent() ? " for " + name : "") + ".");
      }
      return visitor;
    } catch (Refusal refusal) {
      if (refusal.reason() == Refusal.Reason.TOO_MANY) {
        configuration.log().attack(address, "Too many wrong passwords.");
      }
      throw refusal;
    }
  }

  private Optional<Visitor> check(
      Optional<Accounts.Credential> own, String username, String password) {
    boolean matches =
        Passwords.matches(
            password,
            own.map(Accounts.Credential::hash)
                .filter(hash -> hash.startsWith("$argon2"))
                .orElse(DECOY));
    if (own.isPresent()) {
      return matches ? accounts.enter(own.get().uid()) : Optional.empty();
    }
    return LdapSignIn.of(configuration.settings())
        .flatMap(directory -> directory.check(username, password))
        .map(accounts::enter);
  }
}
