package qfq.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.mariadb.jdbc.MariaDbDataSource;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** The server's data source as database 1, and a pool for each further one in the settings. */
public final class Databases implements AutoCloseable {
  public static final int PRIMARY = 1;

  private record Address(String url, String user, String password) {}

  private final DataSource primary;
  private final Map<Address, HikariDataSource> further = new ConcurrentHashMap<>();
  private final PooledState pooledState = new PooledState();

  public Databases(DataSource primary) {
    this.primary = primary;
  }

  public DataSource source(int index, Settings settings, Position position) {
    if (index == PRIMARY) {
      return primary;
    }
    String prefix = "DB_" + index + "_";
    Optional<String> name = settings.find(prefix + "NAME");
    if (name.isEmpty()) {
      throw new DefinitionException(
          position,
          "there is no database %d. Set %sSERVER, %2$sNAME, %2$sUSER and %2$sPASSWORD in %s."
              .formatted(index, prefix, Settings.FILE));
    }
    String server = settings.find(prefix + "SERVER").orElse("127.0.0.1");
    Address address =
        new Address(
            "jdbc:mariadb://" + server + "/" + name.get() + "?allowLocalInfile=false",
            settings.find(prefix + "USER").orElse(""),
            settings.find(prefix + "PASSWORD").orElse(""));
    return further.computeIfAbsent(address, unused -> pool(address, position));
  }

  /** Gives a source to work that may leave any state in its connections, as migrations do. */
  public void lend(int index, Settings settings, Position position, Consumer<DataSource> work) {
    try {
      work.accept(source(index, settings, position));
    } finally {
      pooledState.markAllUsed();
    }
  }

  PooledState pooledState() {
    return pooledState;
  }

  @Override
  public void close() {
    further.values().forEach(HikariDataSource::close);
  }

  private static HikariDataSource pool(Address address, Position position) {
    HikariConfig config = new HikariConfig();
    try {
      MariaDbDataSource source = new MariaDbDataSource(address.url());
      source.setUser(address.user());
      source.setPassword(address.password());
      config.setDataSource(source);
    } catch (SQLException e) {
      throw new DefinitionException(position, "not a database address: " + address.url(), e);
    }
    config.setMinimumIdle(0);
    config.setMaximumPoolSize(16);
    config.setConnectionTimeout(5_000);
    config.setInitializationFailTimeout(-1);
    return new HikariDataSource(config);
  }
}
