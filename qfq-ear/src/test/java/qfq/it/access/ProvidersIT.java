package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.listener.interceptor.InMemoryInterceptedSimpleBindRequest;
import com.unboundid.ldap.listener.interceptor.InMemoryOperationInterceptor;
import com.unboundid.ldap.sdk.Attribute;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.ResultCode;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/** The ways of Active Directory, Entra and Google, as mocks on loopback play them. */
class ProvidersIT {
  private static final String PASSWORD = "in the directory";
  private static final String CREW = "0a1b2c3d-0000-4000-8000-00000000000a";
  private static final String BOARD = "0a1b2c3d-0000-4000-8000-00000000000b";

  private static InMemoryDirectoryServer directory;
  private static MockProvider provider;
  private static String properties;
  private static ChangedSettings settings;

  private final String own = UUID.randomUUID().toString().substring(24);
  private final String name = "person-" + own;
  private final String guid = "03020100-0504-0706-0809-" + own;

  @BeforeAll
  static void start() throws Exception {
    InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig("dc=test");
    config.setListenerConfigs(
        InMemoryListenerConfig.createLDAPConfig("test", InetAddress.getLoopbackAddress(), 0, null));
    config.setSchema(null);
    config.setGenerateOperationalAttributes(false);
    config.addInMemoryOperationInterceptor(
        new InMemoryOperationInterceptor() {
          @Override
          public void processSimpleBindRequest(InMemoryInterceptedSimpleBindRequest bind)
              throws LDAPException {
            if (bind.getRequest().getBindDN().contains("ou=disabled")) {
              throw new LDAPException(ResultCode.UNWILLING_TO_PERFORM);
            }
          }
        });
    directory = new InMemoryDirectoryServer(config);
    for (String dn :
        List.of("dc=test", "ou=north,dc=test", "ou=south,dc=test", "ou=disabled,dc=test")) {
      directory.add("dn: " + dn, "objectClass: top");
    }
    directory.startListening();
    provider = new MockProvider();
    properties =
        """
        ldapAuthServer = 127.0.0.1:%d
        ldapAuthBaseDn = dc=test
        ldapAuthSearch = (sAMAccountName=?)
        ldapAuthNameAttribute = sAMAccountName
        oidcIssuer = %s
        oidcClientId = qfq
        oidcClientSecret = %s
        oidcGroups = %s => staff; %s => board; Named => named
        """
            .formatted(
                directory.getListenPort(), provider.issuer(), MockProvider.SECRET, CREW, BOARD);
    settings = new ChangedSettings(properties);
  }

  @AfterAll
  static void stop() {
    settings.close();
    provider.close();
    directory.shutDown(true);
    App.sql("DELETE FROM SignInAttempt");
  }

  @Test
  void anAccountStoredByItsDnGetsTheGuidAndSurvivesAMove() throws Exception {
    addToDirectory("north", "20200101000000.0Z");
    storeByDn("north");
    assertThat(signInByPassword()).isEqualTo(200);

    directory.modifyDN(dn("north"), "cn=" + name, true, "ou=south,dc=test");

    assertThat(signInByPassword()).isEqualTo(200);
    assertThat(account("auth_subject, city")).containsExactly(guid + "|kept");
  }

  @Test
  void anAccountStoredByItsDnCarriesOverAfterAMoveToo() throws Exception {
    addToDirectory("south", "20200101000000.0Z");
    storeByDn("north");

    assertThat(signInByPassword()).isEqualTo(200);
    assertThat(account("auth_subject, city")).containsExactly(guid + "|kept");
  }

  @Test
  void aLaterNamesakeDoesNotInheritIt() throws Exception {
    addToDirectory("south", "20230101000000.0Z");
    storeByDn("north");

    assertThat(signInByPassword()).isEqualTo(403);
    assertThat(account("auth_subject")).containsExactly(dn("north"));
  }

  @Test
  void aDisabledAccountIsNoOutage() throws Exception {
    addToDirectory("disabled", "20200101000000.0Z");

    assertThat(signInByPassword()).isEqualTo(401);
  }

  @Test
  void groupsThatTheTokenOmitsAreAskedForOrElseKept() throws IOException {
    signInWith(Map.of("preferred_username", name, "groups", List.of(CREW, "Named")));
    Map<String, Object> overage =
        Map.of("preferred_username", name, "_claim_names", Map.of("groups", "src1"));

    provider.listInGraph(null);
    signInWith(overage);
    assertThat(Users.groupsOf(name)).isEqualTo("named,staff");
    assertThat(App.log()).contains("The groups of " + name + " stay as they are");

    provider.listInGraph(List.of(BOARD));
    signInWith(overage);
    assertThat(Users.groupsOf(name)).isEqualTo("board,named");

    signInWith(Map.of("preferred_username", name));
    assertThat(account("usergroup")).containsExactly("");
  }

  @Test
  void anAddressWhoseDomainIsNotVerifiedIsNotTaken() {
    signInWith(Map.of("preferred_username", name, "email", "a@example.org", "xms_edov", true));
    assertThat(account("email")).containsExactly("a@example.org");

    signInWith(Map.of("preferred_username", name, "email", "boss@example.org", "xms_edov", false));
    assertThat(account("email")).containsExactly("");
  }

  @Test
  void withoutAUserNameAVerifiedAddressServesOrElseTheSubject() {
    String address = name + "@example.org";
    assertThat(Users.nameOf(signInWith(Map.of("email", address)))).isEqualTo(own);
    assertThat(
            Users.nameOf(
                signInWith(Map.of("sub", own + "2", "email", address, "email_verified", true))))
        .isEqualTo(address);

    settings.change(properties + "oidcNameClaim = login");
    try {
      Response refused = new Visitor().get("login/oidc");
      assertThat(refused.status()).isEqualTo(403);
      assertThat(refused.html().text()).contains("oidcNameClaim");
    } finally {
      settings.change(properties);
    }
  }

  private Visitor signInWith(Map<String, Object> claims) {
    Map<String, Object> all = new HashMap<>(claims);
    all.putIfAbsent("sub", own);
    provider.vouchFor(all, MockProvider.Fault.NONE);
    Visitor visitor = new Visitor();
    assertThat(visitor.get("login/oidc").status()).isEqualTo(200);
    return visitor;
  }

  private int signInByPassword() {
    return new Visitor().signIn(name, PASSWORD).status();
  }

  private void addToDirectory(String unit, String created) throws LDAPException {
    directory.add(
        dn(unit),
        new Attribute("objectClass", "user"),
        new Attribute("cn", name),
        new Attribute("sAMAccountName", name),
        new Attribute("objectGUID", HexFormat.of().parseHex("00010203040506070809" + own)),
        new Attribute("whenCreated", created),
        new Attribute("userPassword", PASSWORD));
  }

  /** As version 0.1.0 did, with a last sign-in in 2022. */
  private void storeByDn(String unit) {
    App.sql(
        "INSERT INTO fe_users (username, city, auth_source, auth_subject, lastlogin) VALUES ('%s', 'kept', 'ldap', '%s', UNIX_TIMESTAMP('2022-01-01'))"
            .formatted(name, dn(unit)));
  }

  private String dn(String unit) {
    return "cn=" + name + ",ou=" + unit + ",dc=test";
  }

  private List<String> account(String columns) {
    return App.sql("SELECT " + columns + " FROM fe_users WHERE username = '" + name + "'");
  }
}
