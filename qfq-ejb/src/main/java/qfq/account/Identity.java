package qfq.account;

import java.util.Optional;
import java.util.Set;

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
    Optional<DirectoryPlace> place) {}
