package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qfq.host.Loopback;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

class ExternalSignInIT {
  private static InMemoryDirectoryServer directory;
  private static MockProvider provider;
  private static ChangedSettings settings;

  private final String name = "outside-" + UUID.randomUUID().toString().substring(0, 8);
  private final Visitor visitor = new Visitor();

  @BeforeAll
  static void start() throws Exception {
    InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig("dc=test");
    // A port of its own, so that the directory comes back on it after a test has stopped it.
    config.setListenerConfigs(
        InMemoryListenerConfig.createLDAPConfig(
            "test", InetAddress.getLoopbackAddress(), Loopback.freePort(), null));
    config.setSchema(null);
    directory = new InMemoryDirectoryServer(config);
    directory.add("dn: dc=test", "objectClass: domain");
    directory.startListening();
    provider = new MockProvider();
    settings =
        new ChangedSettings(
            """
        ldapAuthServer = 127.0.0.1:%d
        ldapAuthBaseDn = dc=test
        ldapAuthGroups = CN=Crew, dc=test => staff; * => directory
        oidcIssuer = %s
        oidcClientId = qfq
        oidcClientSecret = %s
        oidcGroupsClaim = realm.roles
        oidcGroups = crew => staff
        """
                .formatted(directory.getListenPort(), provider.issuer(), MockProvider.SECRET));
  }

  @AfterAll
  static void stop() {
    settings.close();
    provider.close();
    directory.shutDown(true);
    App.sql("DELETE FROM SignInAttempt");
  }

  @Test
  void theDirectoryDecidesOnThePasswordAndOnTheGroupsItMaps() throws Exception {
    addToDirectory(name);
    assertThat(visitor.signIn(name, "wrong").status()).isEqualTo(401);
    assertThat(visitor.signIn(name.substring(0, 14) + "*", "in the directory").status())
        .isEqualTo(401);

    visitor.signIn(name.toUpperCase(Locale.ROOT), "in the directory");
    assertThat(Users.nameOf(visitor)).isEqualTo(name);
    assertThat(Users.groupsOf(name)).isEqualTo("directory,staff");

    App.sql(
        "UPDATE fe_users SET usergroup = CONCAT(usergroup, ',%s') WHERE username = '%s'"
            .formatted(Users.uidOf("local"), name));
    directory.modify("dn: uid=" + name + ",dc=test", "changetype: modify", "delete: memberOf");
    new Visitor().signIn(name, "in the directory");
    assertThat(Users.groupsOf(name)).isEqualTo("directory,local");

    App.sql("UPDATE fe_users SET deleted = 1 WHERE username = '" + name + "'");
    assertThat(new Visitor().signIn(name, "in the directory").status()).isEqualTo(403);
  }

  @Test
  void aNamesakeOutsideDoesNotGetALocalAccount() throws Exception {
    String local = Users.create("");
    addToDirectory(local);
    provider.vouchFor(Map.of("sub", name, "preferred_username", local), MockProvider.Fault.NONE);

    assertThat(visitor.signIn(local, "in the directory").status()).isEqualTo(401);
    assertThat(visitor.get("login/oidc").html().text()).contains("belongs to another account");
    assertThat(Users.nameOf(visitor)).isEmpty();

    App.sql("UPDATE fe_users SET auth_source = 'oidc' WHERE username = '" + local + "'");
    visitor.get("login/oidc");
    assertThat(Users.nameOf(visitor)).isEqualTo(local);
    assertThat(new Visitor().signIn(local, Users.PASSWORD).status()).isEqualTo(401);
  }

  @Test
  void aDirectoryThatIsDownGivesAMessageAndLocalAccountsStillWork() throws Exception {
    directory.shutDown(true);
    try {
      Response refused = visitor.signIn(name, "in the directory");

      assertThat(refused.status()).isEqualTo(503);
      assertThat(refused.html().select(".alert").text()).contains("The directory is not available");
      Users.signedIn(Users.create(""));
    } finally {
      directory.startListening();
    }
  }

  @Test
  @ExtendWith(InBrowser.class)
  void singleSignOnLeadsBackToThePageThatWasWanted(Page page) {
    provider.vouchFor(
        Map.of(
            "sub",
            "id-" + name,
            "preferred_username",
            name,
            "email",
            "a@example.org",
            "realm",
            Map.of("roles", List.of("crew", "admin"))),
        MockProvider.Fault.NONE);

    page.navigate("members");
    page.getByText("Use single sign-on").click();
    page.waitForURL("**/members");

    assertThat(page.locator("main").innerText()).contains("Welcome, " + name);
    assertThat(Users.groupsOf(name)).isEqualTo("staff");
    assertThat(App.sql("SELECT email, password FROM fe_users WHERE username = '" + name + "'"))
        .containsExactly("a@example.org|");
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aFaultyAnswerOfTheProviderSignsNobodyIn(MockProvider.Fault fault) throws IOException {
    provider.vouchFor(Map.of("sub", name, "preferred_username", name), fault);

    assertThat(visitor.get("login/oidc").status()).isEqualTo(403);
    assertThat(Users.nameOf(visitor)).isEmpty();
    assertThat(App.log()).doesNotContain(MockProvider.SECRET, "mock-access", "eyJ");
  }

  @Test
  void theWayBackWorksOnceAndInItsOwnBrowser() {
    provider.vouchFor(Map.of("sub", name, "preferred_username", name), MockProvider.Fault.NONE);
    Visitor stepwise = visitor.withoutRedirects();
    String back = stepwise.get(stepwise.get("login/oidc").header("Location")).header("Location");
    Visitor other = new Visitor().withoutRedirects();
    other.get("login/oidc");

    assertThat(other.get(back).status()).isEqualTo(410);
    assertThat(stepwise.get(back).status()).isEqualTo(303);
    assertThat(stepwise.get(back).status()).isEqualTo(410);
  }

  private static void addToDirectory(String uid) throws Exception {
    directory.add(
        "dn: uid=" + uid + ",dc=test",
        "objectClass: person",
        "uid: " + uid,
        "userPassword: in the directory",
        "memberOf: cn=crew,dc=test");
  }
}
