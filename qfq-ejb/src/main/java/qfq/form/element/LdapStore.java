package qfq.form.element;

import java.util.List;
import java.util.Optional;
import qfq.form.key.ParameterKey;
import qfq.ldap.DirectoryEntry;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.LdapText;
import qfq.template.Template;

/** {@code fillStoreLdap}: puts the first entry that a search finds into store L. */
record LdapStore(LdapSource source, Template filter, List<String> attributes) {
  static final List<ParameterKey> KEYS =
      ParameterKey.join(
          List.of(
              ParameterKey.declare(
                  "fillStoreLdap: Puts the first entry that ldapSearch finds into store L, after fillStoreVar."),
              LdapSource.KEYS));

  static Optional<LdapStore> of(ElementSpec spec) {
    if (!spec.parameters().isOn("fillStoreLdap")) {
      return Optional.empty();
    }
    return Optional.of(
        new LdapStore(
            new LdapSource(spec),
            LdapSource.required(spec, "ldapSearch").template("ldapSearch"),
            LdapSource.required(spec, "ldapAttributes").list("ldapAttributes")));
  }

  /** Without an entry the attributes are empty, so that those of an earlier search do not stay. */
  void fill(Evaluator evaluator) {
    List<DirectoryEntry> found =
        source.search(new LdapText(evaluator).filter(filter), attributes, 1, evaluator);
    for (String attribute : attributes) {
      evaluator
          .scope()
          .visit()
          .stores()
          .put(
              StoreKind.LDAP,
              attribute,
              Value.browser(found.isEmpty() ? "" : found.get(0).first(attribute)));
    }
  }
}
