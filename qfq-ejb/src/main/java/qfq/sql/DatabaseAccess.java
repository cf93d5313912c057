package qfq.sql;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;
import qfq.config.Configuration;
import qfq.metrics.NodeMetrics;

/** Looks up the server's data source, and opens sessions on it. */
@ApplicationScoped
public class DatabaseAccess {
  @Inject private Configuration configuration;
  @Inject private NodeMetrics metrics;

  private final Tables tables = new Tables();
  private @Nullable Databases databases;

  /** {@code @Resource} cannot name this data source on both servers; a lookup can. */
  @SuppressWarnings("BanJNDI") // The name is a constant, and local.
  public synchronized Databases databases() {
    if (databases == null) {
      try {
        databases = new Databases(InitialContext.doLookup("jdbc/qfq"), metrics.get());
      } catch (NamingException e) {
        throw new IllegalStateException("The server has no data source jdbc/qfq.", e);
      }
    }
    return databases;
  }

  public SqlSession open() {
    return new SqlSession(
        databases(), configuration.settings(), Optional.of(configuration.folders()));
  }

  /** A session for the engine's own bookkeeping, which would drown the SQL log. */
  public SqlSession openUnlogged() {
    return new SqlSession(databases(), configuration.settings());
  }

  public Tables tables() {
    return tables;
  }

  @PreDestroy
  synchronized void close() {
    if (databases != null) {
      databases.close();
    }
  }
}
