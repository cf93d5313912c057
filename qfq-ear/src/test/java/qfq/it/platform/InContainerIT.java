package qfq.it.platform;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.inject.Inject;
import jakarta.mail.Session;
import java.nio.charset.Charset;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import javax.naming.InitialContext;
import javax.sql.DataSource;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.app.Health;
import qfq.it.harness.EngineArchive;

/** What the engine relies on from the set-up in {@code server-config}. */
@ExtendWith(ArquillianExtension.class)
public class InContainerIT {
  @Inject private Health health;
  @Inject private PlatformProbe probe;

  @Deployment
  public static EnterpriseArchive deployment() {
    return EngineArchive.with(InContainerIT.class, PlatformProbe.class);
  }

  @Test
  void engineIsHealthy() {
    assertThat(health.state().problem()).isEmpty();
  }

  @Test
  void persistenceProviderIsEclipseLink() {
    assertThat(probe.persistenceProvider()).startsWith("org.eclipse.persistence.");
  }

  @Test
  void dataSourceLeadsToTheDatabase() throws Exception {
    try (Connection connection = dataSource().getConnection();
        Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("SELECT DATABASE(), @@character_set_database")) {
      assertThat(row.next()).isTrue();
      assertThat(row.getString(1)).isEqualTo("qfq");
      assertThat(row.getString(2)).isEqualTo("utf8mb4");
    }
  }

  @Test
  void pooledConnectionUnwrapsToADriverThatSendsNoLocalFiles() throws Exception {
    try (Connection pooled = dataSource().getConnection()) {
      // Payara's own handle unwraps only to interfaces, but the metadata knows the driver's.
      org.mariadb.jdbc.Connection driver =
          pooled.getMetaData().getConnection().unwrap(org.mariadb.jdbc.Connection.class);

      assertThat(driver.getContext().getConf().allowLocalInfile()).isFalse();
    }
  }

  @Test
  void mailSessionNamesItsServer() throws Exception {
    Session mail = InitialContext.doLookup("mail/qfq");

    assertThat(mail.getProperty("mail.smtp.port"))
        .isEqualTo(System.getenv().getOrDefault("SMTP_PORT", "25"));
  }

  @Test
  void timersFire() throws InterruptedException {
    assertThat(probe.startTimer().await(30, SECONDS)).isTrue();
  }

  @Test
  void managedExecutorRunsTasks() throws Exception {
    ManagedExecutorService executor =
        InitialContext.doLookup("java:comp/DefaultManagedExecutorService");

    assertThat(executor.submit(Thread::currentThread).get(30, SECONDS))
        .isNotSameAs(Thread.currentThread());
  }

  @Test
  void defaultEncodingIsUtf8() {
    assertThat(Charset.defaultCharset().name()).isEqualTo("UTF-8");
  }

  private static DataSource dataSource() throws Exception {
    return InitialContext.doLookup("jdbc/qfq");
  }
}
