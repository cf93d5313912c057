package qfq.ldap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.util.ssl.KeyStoreKeyManager;
import com.unboundid.util.ssl.SSLUtil;
import com.unboundid.util.ssl.TrustStoreTrustManager;
import java.io.File;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.config.Settings;
import qfq.error.Refusal;

class DirectoryTlsTest {

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"ldaps", "ldap"})
  void aDirectoryIsReadOverTlsOnlyIfItsCertificateIsTrusted(String scheme) throws Exception {
    File keys = SelfSigned.keyStoreIn(folder);
    SSLContext own =
        new SSLUtil(
                new KeyStoreKeyManager(keys, SelfSigned.PASSWORD.toCharArray()),
                new TrustStoreTrustManager(keys, SelfSigned.PASSWORD.toCharArray(), "PKCS12", true))
            .createSSLContext();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig("dc=test");
    config.setListenerConfigs(
        scheme.equals("ldaps")
            ? InMemoryListenerConfig.createLDAPSConfig(
                "test", loopback, 0, own.getServerSocketFactory(), null)
            : InMemoryListenerConfig.createLDAPConfig("test", loopback, 0, own.getSocketFactory()));
    InMemoryDirectoryServer server = new InMemoryDirectoryServer(config);
    server.add("dn: dc=test", "objectClass: domain", "dc: test");
    server.startListening();
    SSLContext usual = SSLContext.getDefault();
    try {
      Directory directory =
          new Directory(
              scheme + "://127.0.0.1:" + server.getListenPort(),
              20,
              false,
              Settings.of("ldapStartTls=yes"),
              TestEngine.HERE);
      assertThatThrownBy(() -> directory.search("dc=test", "(dc=test)", List.of("dc"), 1))
          .isInstanceOf(Refusal.class)
          .hasStackTraceContaining("PKIX");

      SSLContext.setDefault(own);
      assertThat(directory.search("dc=test", "(dc=test)", List.of("dc"), 1)).hasSize(1);
    } finally {
      SSLContext.setDefault(usual);
      server.shutDown(true);
    }
  }
}
