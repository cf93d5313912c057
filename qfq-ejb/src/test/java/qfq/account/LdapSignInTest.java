package qfq.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import qfq.config.Settings;
import qfq.ldap.TestDirectory;

class LdapSignInTest {
  @Test
  void groupsMayComeFromASearchWithTheBindCredentials() throws Exception {
    try (TestDirectory server = new TestDirectory(true)) {
      LdapSignIn signIn =
          LdapSignIn.of(
                  Settings.of(
                      TestDirectory.CREDENTIALS
                          + """
          ldapAuthServer = %s
          ldapAuthBaseDn = dc=test
          ldapAuthSearch = (|(mail=?)(sn=?))
          ldapAuthGroupSearch = (member=?)
          ldapAuthGroups = cn=crew,dc=test => staff, editors; cn=other,dc=test => others
          """
                              .formatted(server.address())))
              .orElseThrow();

      Identity ann = signIn.check("ann@example.org", "word of ann").orElseThrow();
      assertThat(List.of(ann.username(), ann.name(), ann.email()))
          .containsExactly("ann", "Ann Reed", "ann@example.org");
      assertThat(ann.granted()).containsExactly("editors", "staff");
      assertThat(signIn.check("bob@example.org", "word of bob").orElseThrow().granted()).isEmpty();
      assertThat(signIn.check("ann@example.org", "")).isEmpty();
      assertThat(signIn.check("Reed", "word of ann")).as("a name that fits two people").isEmpty();
    }
  }

  @Test
  void aRuleWithoutAnArrowIsAMistakeInTheSettings() {
    assertThatThrownBy(
            () ->
                LdapSignIn.of(
                    Settings.of(
                        "ldapAuthGroups=crew\nldapAuthServer=127.0.0.1\nldapAuthBaseDn=dc=test")))
        .hasMessageContaining("qfq.properties:1")
        .hasMessageContaining("their group => our group");
  }
}
