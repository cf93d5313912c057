package qfq.it.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import qfq.launcher.Database;

/** Changes the running app as an author does, and looks into its database. */
public final class App {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private App() {}

  /** Writes a public page without a layout, and returns once it is served. */
  public static void barePage(String slug, String report) {
    write("pages/" + slug + ".qfqr", "# @access public\n# @layout none\n" + report);
    eventually(() -> assertThat(new Visitor().get(slug).status()).isNotEqualTo(404));
  }

  public static void write(String name, String content) {
    try {
      TestServer.get().write(name, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Repeats assertions until they hold, for what the server does in its own time. */
  public static void eventually(ThrowingCallable assertions) {
    eventually(PATIENCE, assertions);
  }

  public static void eventually(Duration patience, ThrowingCallable assertions) {
    Instant end = Instant.now().plus(patience);
    Throwable failure = catchThrowable(assertions);
    while (failure != null && Instant.now().isBefore(end)) {
      LockSupport.parkNanos(100_000_000);
      failure = catchThrowable(assertions);
    }
    if (failure != null) {
      throw new AssertionError(failure.getMessage(), failure);
    }
  }

  /** Runs a statement. The rows of a query come back with bars between their columns. */
  public static List<String> sql(String statement) {
    return sql(TestServer.get().database(), statement);
  }

  public static List<String> sql(Database database, String statement) {
    try (Connection connection = database.connect();
        Statement sent = connection.createStatement()) {
      List<String> rows = new ArrayList<>();
      ResultSet result = sent.execute(statement) ? sent.getResultSet() : null;
      while (result != null && result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        rows.add(row.toString());
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String log() throws IOException {
    Path file = TestServer.get().dataFolder().resolve("logs/qfq.log");
    return Files.exists(file) ? Files.readString(file) : "";
  }
}
