package qfq.sql;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Optional;

/** Which database servers QFQ runs on. */
public record ServerVersion(String product, int major, int minor) {
  private static final String MARIADB = "MariaDB";
  private static final String SUPPORTED = "QFQ supports MariaDB 10.11 and later.";

  public static ServerVersion of(DatabaseMetaData server) throws SQLException {
    // The product's name follows an option of the driver; the version is the server's own word.
    return new ServerVersion(
        server.getDatabaseProductVersion().contains(MARIADB)
            ? MARIADB
            : server.getDatabaseProductName(),
        server.getDatabaseMajorVersion(),
        server.getDatabaseMinorVersion());
  }

  /** For any database: others lack the time limit of statements, and much else. */
  static void requireMariaDb(DatabaseMetaData server) throws SQLException {
    ServerVersion version = of(server);
    if (!version.product.equals(MARIADB)) {
      throw version.unfit();
    }
  }

  /** For QFQ's own tables, which need {@code INSERT ... RETURNING}. */
  public void requireUsable() {
    if (!product.equals(MARIADB) || isBefore(10, 5)) {
      throw unfit();
    }
  }

  /** For a version that may well work, but is not tested. */
  public Optional<String> warning() {
    return isBefore(10, 11) ? Optional.of(description()) : Optional.empty();
  }

  private boolean isBefore(int otherMajor, int otherMinor) {
    return major < otherMajor || (major == otherMajor && minor < otherMinor);
  }

  private UnfitDatabase unfit() {
    return new UnfitDatabase(description());
  }

  private String description() {
    return "The database server is %s %d.%d. %s".formatted(product, major, minor, SUPPORTED);
  }
}
