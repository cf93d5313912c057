package qfq.form.element;

import java.util.List;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.ldap.Directory;
import qfq.ldap.DirectoryEntry;
import qfq.template.Evaluator;
import qfq.template.LdapText;
import qfq.template.Template;

/** The directory that an element reads. Each of its keys may also stand in the form. */
public final class LdapSource {
  /** The keys of an element that its form may give in its place. */
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
          ldapServer: The directory, as a host name, host:port, or an ldap or ldaps URL.
          ldapBaseDn: Where its searches begin.
          ldapTimeLimit: The seconds to wait for the directory; the setting by default.
          ldapUseBindCredentials: Binds with the settings LDAP_1_RDN and LDAP_1_PASSWORD.
          ldapSearch: The filter for fillStoreLdap.
          ldapAttributes: The attributes that go into store L, as a comma list.
          """);

  private final Template server;
  private final Template base;
  private final int seconds;
  private final boolean usesCredentials;

  LdapSource(ElementSpec spec) {
    server = required(spec, "ldapServer").template("ldapServer");
    base = required(spec, "ldapBaseDn").template("ldapBaseDn");
    seconds = spec.inheriting("ldapTimeLimit").number("ldapTimeLimit");
    usesCredentials = spec.inheriting("ldapUseBindCredentials").isOn("ldapUseBindCredentials");
  }

  /** The parameters, the element's or the form's, that have a value for the key. */
  static Keys required(ElementSpec spec, String key) {
    Keys keys = spec.inheriting(key);
    if (keys.text(key).isEmpty()) {
      throw spec.columns()
          .mistake(
              "parameter",
              "an LDAP lookup needs the key " + key + ", in the element or in the form.");
    }
    return keys;
  }

  List<DirectoryEntry> search(
      String filter, List<String> attributes, int limit, Evaluator evaluator) {
    Settings settings = evaluator.scope().visit().settings();
    LdapText text = new LdapText(evaluator);
    Directory directory =
        new Directory(
            text.server(server),
            seconds == 0 ? settings.number(Setting.LDAP_TIME_LIMIT) : seconds,
            usesCredentials,
            settings,
            server.position());
    return directory.search(text.name(base), filter, attributes, limit);
  }
}
