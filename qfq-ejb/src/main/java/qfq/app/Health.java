package qfq.app;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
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
  private static final Sql OUTBOX =
      Sql.of(
          "SELECT COUNT(*) AS waiting, IFNULL(SUM(lastError <> ''), 0) AS postponed, (SELECT COUNT(*) FROM QfqOutbox WHERE status = 'failed') AS failed"
              + " FROM QfqOutbox WHERE status = 'waiting'",
          Position.of("QFQ"));

  /**
   * The state of this node.
   *
   * @param problem why it cannot serve requests. Mail and jobs that are late are no such reason.
   * @param parts {@code UP}, {@code DOWN} or {@code UNKNOWN} for the database, the outbox, the
   *     timer and each background loop
   */
  public record State(
      Optional<String> problem, Map<String, String> parts, long waitingMails, long failedMails) {}

  @Inject private AppStatus status;
  @Inject private BackgroundLoops loops;
  @Inject private DatabaseAccess database;

  public State state() {
    if (status.notReady().isPresent()) {
      return new State(status.notReady(), parts("UNKNOWN", "UNKNOWN"), 0, 0);
    }
    try (SqlSession sql = database.openUnlogged()) {
      Map<String, @Nullable String> outbox = sql.query(Databases.PRIMARY, OUTBOX).get(0);
      return new State(
          Optional.empty(),
          parts("UP", "0".equals(outbox.get("postponed")) ? "UP" : "DOWN"),
          Long.parseLong(String.valueOf(outbox.get("waiting"))),
          Long.parseLong(String.valueOf(outbox.get("failed"))));
    } catch (QfqException e) {
      return new State(
          Optional.of("The database cannot be reached."), parts("DOWN", "UNKNOWN"), 0, 0);
    }
  }

  private Map<String, String> parts(String databaseState, String outboxState) {
    Map<String, String> parts =
        new TreeMap<>(
            Map.of(
                "database",
                databaseState,
                "outbox",
                outboxState,
                "timer",
                status.cronIsTicking() ? "UP" : "DOWN"));
    loops.health().forEach((name, healthy) -> parts.put(name, healthy ? "UP" : "DOWN"));
    return parts;
  }
}
