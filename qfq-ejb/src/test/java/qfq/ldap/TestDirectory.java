package qfq.ldap;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.sdk.OperationType;
import java.net.InetAddress;
import java.util.Set;

/** A directory on loopback with three made-up people and one group. */
public final class TestDirectory implements AutoCloseable {
  public static final String CREDENTIALS = "LDAP_1_RDN=cn=reader\nLDAP_1_PASSWORD=reading\n";

  private final InMemoryDirectoryServer server;

  public TestDirectory(boolean needsBind) throws Exception {
    InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig("dc=test");
    config.setListenerConfigs(
        InMemoryListenerConfig.createLDAPConfig("test", InetAddress.getLoopbackAddress(), 0, null));
    config.addAdditionalBindCredentials("cn=reader", "reading");
    config.setAuthenticationRequiredOperationTypes(
        needsBind ? Set.of(OperationType.SEARCH) : Set.of());
    server = new InMemoryDirectoryServer(config);
    server.add("dn: dc=test", "objectClass: domain", "dc: test");
    add("ann", "Ann", "Reed");
    add("bob", "Bob", "Reed");
    add("cy", "Cy", "O'Neil (*)");
    server.add(
        "dn: cn=crew,dc=test", "objectClass: groupOfNames", "cn: crew", "member: uid=ann,dc=test");
    server.startListening();
  }

  public String address() {
    return "127.0.0.1:" + server.getListenPort();
  }

  @Override
  public void close() {
    server.shutDown(true);
  }

  private void add(String uid, String first, String last) throws Exception {
    server.add(
        "dn: uid=" + uid + ",dc=test",
        "objectClass: inetOrgPerson",
        "uid: " + uid,
        "givenName: " + first,
        "sn: " + last,
        "cn: " + first + " " + last,
        "mail: " + uid + "@example.org",
        "userPassword: word of " + uid);
  }
}
