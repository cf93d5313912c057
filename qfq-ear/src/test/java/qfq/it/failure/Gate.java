package qfq.it.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Holds up the page {@code gate}, and each save of a parcel whose label begins with {@code held}.
 * Such a save waits in its last action: its rows, its file and its mail are written by then.
 */
final class Gate implements AutoCloseable {
  private final Depot depot;
  private final Connection connection;

  Gate(Depot depot) throws SQLException {
    this.depot = depot;
    connection = depot.database().connect();
    connection.setAutoCommit(false);
    try (Statement statement = connection.createStatement()) {
      statement.execute("SELECT * FROM Gate FOR UPDATE");
    }
  }

  void awaitWaiting(int count) {
    String waiting =
        "SELECT id FROM information_schema.PROCESSLIST WHERE info LIKE 'UPDATE Gate%' AND time_ms > 200";
    eventually(() -> assertThat(depot.sql(waiting)).hasSize(count));
  }

  /** Lets them pass. */
  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
