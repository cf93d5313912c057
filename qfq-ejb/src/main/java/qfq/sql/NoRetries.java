package qfq.sql;

import org.eclipse.persistence.sessions.DatabaseLogin;
import org.eclipse.persistence.sessions.Session;

/**
 * EclipseLink would repeat a read that gets no connection, with pauses of five seconds. In an
 * outage, that would soon take up all of the server's threads. {@code persistence.xml} names this
 * class.
 */
@SuppressWarnings({"deprecation", "removal"}) // Payara's EclipseLink lacks the successor.
public final class NoRetries implements org.eclipse.persistence.config.SessionCustomizer {
  @Override
  public void customize(Session session) {
    ((DatabaseLogin) session.getDatasourceLogin()).setQueryRetryAttemptCount(0);
  }
}
