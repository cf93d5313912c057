package qfq.app;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import qfq.error.Position;
import qfq.error.QfqException;
import qfq.sql.DatabaseAccess;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Tells whether this node can serve requests. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Health {
  private static final Sql PING = Sql.of("SELECT 1", Position.of("QFQ"));

  @Inject private AppStatus status;
  @Inject private DatabaseAccess database;

  /** The reason why this node cannot serve requests, if there is one. */
  public Optional<String> problem() {
    try (SqlSession sql = database.open()) {
      sql.query(Databases.PRIMARY, PING);
      return status.notReady();
    } catch (QfqException e) {
      return Optional.of("The database cannot be reached.");
    }
  }
}
