package qfq.account;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.ldap.Directory;
import qfq.ldap.DirectoryEntry;
import qfq.template.LdapText;

/** Finds a person in the directory, and binds as that person to check the password. */
public final class LdapSignIn {
  private static final int MOST_GROUPS = 5000;

  private final Settings settings;
  private final Directory directory;
  private final GroupMapping groups;
  private final String base;

  private LdapSignIn(Settings settings) {
    this.settings = settings;
    this.base = settings.text(Setting.LDAP_AUTH_BASE_DN);
    this.groups = GroupMapping.of(settings, Setting.LDAP_AUTH_GROUPS);
    Position position = settings.position(Setting.LDAP_AUTH_SERVER.key());
    if (base.isEmpty()) {
      throw new DefinitionException(position, "ldapAuthServer needs the setting ldapAuthBaseDn.");
    }
    this.directory =
        new Directory(
            settings.text(Setting.LDAP_AUTH_SERVER),
            settings.number(Setting.LDAP_TIME_LIMIT),
            settings.find(Directory.BIND_NAME).isPresent(),
            settings,
            position);
  }

  /** Empty unless the settings name a server. */
  public static Optional<LdapSignIn> of(Settings settings) {
    return settings.text(Setting.LDAP_AUTH_SERVER).isEmpty()
        ? Optional.empty()
        : Optional.of(new LdapSignIn(settings));
  }

  Optional<Identity> check(String username, String password) {
    String nameAttribute = settings.text(Setting.LDAP_AUTH_NAME_ATTRIBUTE);
    List<DirectoryEntry> found =
        directory.search(
            base,
            filter(Setting.LDAP_AUTH_SEARCH, username),
            List.of(
                nameAttribute, "cn", "mail", "memberOf", "entryUUID", "objectGUID", "whenCreated"),
            2);
    if (found.size() != 1 || !directory.accepts(found.get(0).dn(), password)) {
      return Optional.empty();
    }
    DirectoryEntry person = found.get(0);
    if (person.first(nameAttribute).isBlank()) {
      throw new DefinitionException(
          settings.position(Setting.LDAP_AUTH_NAME_ATTRIBUTE.key()),
          person.dn()
              + " has no attribute "
              + nameAttribute
              + ", the setting ldapAuthNameAttribute.");
    }
    Set<String> memberships = memberships(person);
    String dn = DirectoryEntry.normalized(person.dn());
    // Unlike a DN, the UUID survives a move, and is not handed on to a namesake.
    String subject =
        Stream.of("entryUUID", "objectGUID")
            .map(person::first)
            .filter(id -> !id.isEmpty())
            .findFirst()
            .orElse(dn);
    return Optional.of(
        new Identity(
            "ldap",
            subject,
            person.first(nameAttribute),
            person.first("cn"),
            person.first("mail"),
            groups.managed(),
            groups.granted(group -> memberships.contains(DirectoryEntry.normalized(group))),
            Optional.of(
                new DirectoryPlace(dn, person.time("whenCreated").orElse(Long.MAX_VALUE)))));
  }

  private Set<String> memberships(DirectoryEntry person) {
    List<String> names =
        settings.text(Setting.LDAP_AUTH_GROUP_SEARCH).isEmpty()
            ? person.all("memberOf")
            : directory
                .search(
                    base,
                    filter(Setting.LDAP_AUTH_GROUP_SEARCH, person.dn()),
                    List.of("cn"),
                    MOST_GROUPS)
                .stream()
                .map(DirectoryEntry::dn)
                .toList();
    return names.stream().map(DirectoryEntry::normalized).collect(Collectors.toSet());
  }

  private String filter(Setting setting, String value) {
    return settings.text(setting).replace("?", LdapText.escaped(value));
  }
}
