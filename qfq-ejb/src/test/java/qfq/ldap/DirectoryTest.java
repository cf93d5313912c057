package qfq.ldap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.error.Refusal;
import qfq.report.column.SpecialColumns;
import qfq.store.BrowserSession;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.LdapText;
import qfq.template.Scope;
import qfq.template.Template;

class DirectoryTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{{q:C:all}}",
        "{{q:C:all:l}}",
        "{{q:C:all:s}}",
        "{{q:C:all:-}}",
        "{{q:R}}",
        "{{q:R::l}}",
        "{{SELECT '{{q:R}}'}}",
        "?"
      })
  void aValueInAFilterIsEscapedExactlyOnce(String variable) {
    for (String properties : List.of("", "escapeTypeDefault=l")) {
      try (Visit visit = visit(properties)) {
        assertThat(
                text(visit)
                    .filter(Template.parse("(cn=" + variable + "*)", TestEngine.HERE), "*)(\\2a?"))
            .isEqualTo("(cn=\\2a\\29\\28\\5c2a?*)");
      }
    }
  }

  @Test
  void aValueInADnIsEscapedAndASettingMayBeAWholeOne() {
    try (Visit visit = visit("base=ou=a,dc=test")) {
      visit.stores().put(StoreKind.CLIENT, "unit", Value.browser("a,b"));

      assertThat(
              text(visit)
                  .name(
                      Template.parse(
                          "ou={{unit:C:all}},ou={{unit:C:all:L}},{{base:Y}}", TestEngine.HERE)))
          .isEqualTo("ou=a\\2cb,ou=a\\2cb,ou=a,dc=test");
      assertThatThrownBy(() -> text(visit).server(Template.parse("{{q:R}}", TestEngine.HERE)))
          .hasMessageContaining("by a setting");
    }
  }

  @Test
  void bindCredentialsOpenADirectoryThatTakesNoAnonymousSearch() throws Exception {
    try (TestDirectory server = new TestDirectory(true)) {
      assertThat(search(server.address(), TestDirectory.CREDENTIALS))
          .singleElement()
          .matches(entry -> entry.first("SN").equals("Reed"));
      assertThatThrownBy(() -> search(server.address(), "")).isInstanceOf(Refusal.class);
      assertThatThrownBy(
              () -> search(server.address(), TestDirectory.CREDENTIALS + "LDAP_1_PASSWORD=other"))
          .hasMessageContaining("does not accept the credentials");
      assertThatThrownBy(
              () -> search(server.address(), TestDirectory.CREDENTIALS + "ldapStartTls=yes"))
          .hasMessageContaining("not available");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ldap", "ldaps"})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aDirectoryThatNeverAnswersGivesAMessage(String scheme) throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> search(scheme + "://127.0.0.1:" + silent.getLocalPort(), ""))
          .hasMessageContaining("The directory is not available");
    }
  }

  private static List<DirectoryEntry> search(String server, String properties) {
    return new Directory(server, 1, !properties.isEmpty(), Settings.of(properties), TestEngine.HERE)
        .search("dc=test", "(sn=Reed)", List.of("sn"), 1);
  }

  private static LdapText text(Visit visit) {
    return new LdapText(new Evaluator(Scope.of(visit, SpecialColumns.ALL)));
  }

  private static Visit visit(String properties) {
    Visit visit = TestEngine.shared().visit(properties, new BrowserSession());
    visit.stores().put(StoreKind.CLIENT, "q", Value.browser("*)(\\2a?"));
    visit.stores().put(StoreKind.RECORD, "q", Value.stored("*)(\\2a?"));
    return visit;
  }
}
