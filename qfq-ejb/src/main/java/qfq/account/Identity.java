package qfq.account;

import java.util.Optional;
import java.util.Set;
import qfq.error.Refusal;

/**
 * A person for whom a directory or an identity provider has vouched.
 *
 * @param source {@code ldap} or {@code oidc}
 * @param subject what the source knows the person by, also after a change of name
 * @param managed our groups whose members the source decides on
 * @param granted those of them that the person is in
 * @param place of the entry, for a person from a directory
 */
public record Identity(
    String source,
    String subject,
    String username,
    String name,
    String email,
    Set<String> managed,
    Set<String> granted,
    Optional<DirectoryPlace> place) {
  /** The length of the columns for the user name and the address. */
  static final int LONGEST = 255;

  /** An address that long can get no mail, and a shortened one would be someone else's. */
  public Identity {
    if (username.length() > LONGEST) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "Your user name is longer than " + LONGEST + " characters, so no account can have it.");
    }
    email = email.length() > LONGEST ? "" : email;
  }
}
