package qfq.launcher.cli;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qfq.launcher.DataDatabase;
import qfq.launcher.Database;

/** The databases that a command may be given. */
final class DatabaseOptions {
  @Option(
      names = "--db",
      paramLabel = "JDBC_URL",
      description =
          "An existing MariaDB for QFQ's own tables, and without --data-db for yours too (default: QFQ_DB).")
  @Nullable String db = System.getenv("QFQ_DB");

  @Option(
      names = "--data-db",
      paramLabel = "JDBC_URL",
      description =
          "An existing MariaDB with your tables. QFQ adds nothing to it (default: QFQ_DATA_DB).")
  @Nullable String dataDb = System.getenv(DataDatabase.VARIABLE);

  Optional<Database> own() throws IOException {
    return db == null ? Optional.empty() : Optional.of(Database.parse(db));
  }

  Optional<DataDatabase> data() throws IOException {
    return DataDatabase.of(dataDb, own());
  }
}
