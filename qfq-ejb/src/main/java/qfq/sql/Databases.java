package qfq.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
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
import qfq.metrics.Metrics;

/** The server's data source as database 1, and a pool for each further one in the settings. */
public final class Databases implements AutoCloseable {
  public static final int PRIMARY = 1;

  private record Address(int index, String url, String user, String password) {}

  private final DataSource primary;
  private final Metrics metrics;
  private final Map<Address, HikariDataSource> further = new ConcurrentHashMap<>();
  private final PooledState pooledState = new PooledState();

  /** With metrics that nobody reads. */
  public Databases(DataSource primary) {
    this(primary, new Metrics());
  }

  public Databases(DataSource primary, Metrics metrics) {
    this.primary = primary;
    this.metrics = metrics;
  }

  public DataSource source(int index, Settings settings, Position position) {
    if (index == PRIMARY) {
      return primary;
    }
    Address address =
        address(index, settings)
            .orElseThrow(
                () ->
                    new DefinitionException(
                        position,
                        "there is no database %d. Set DB_%1$d_SERVER, DB_%1$d_NAME, DB_%1$d_USER and DB_%1$d_PASSWORD in %s."
                            .formatted(index, Settings.FILE)));
    return further.computeIfAbsent(address, unused -> pool(address, position));
  }

  /** Closes the pools that these settings no longer name, each once its last request has ended. */
  public void closeOutdated(Settings settings) {
    further.forEach(
        (address, pool) -> {
          if (!address(address.index(), settings).equals(Optional.of(address))
              && pool.getHikariPoolMXBean().getActiveConnections() == 0
              && further.remove(address, pool)) {
            pool.close();
          }
        });
  }

  /** Gives a source to work that may leave any state in its connections, as migrations do. */
  public void lend(int index, Settings settings, Position position, Consumer<DataSource> work) {
    work.accept(new LentSource(source(index, settings, position), pooledState));
  }

  /** A connection for a request, which calls {@link #returned} when it has closed it. */
  Connection take(int index, Settings settings, Position position) throws SQLException {
    DataSource source = source(index, settings, position);
    long start = System.nanoTime();
    boolean given = false;
    metrics.connections().asked(index);
    try {
      Connection connection = source.getConnection();
      given = true;
      return connection;
    } finally {
      metrics.connections().answered(index, System.nanoTime() - start, given);
    }
  }

  void returned(int index) {
    metrics.connections().returned(index);
  }

  Metrics metrics() {
    return metrics;
  }

  PooledState pooledState() {
    return pooledState;
  }

  @Override
  public void close() {
    further.values().forEach(HikariDataSource::close);
  }

  private static Optional<Address> address(int index, Settings settings) {
    String prefix = "DB_" + index + "_";
    String server = settings.find(prefix + "SERVER").orElse("127.0.0.1");
    return settings
        .find(prefix + "URL")
        .or(
            () ->
                settings.find(prefix + "NAME").map(name -> "jdbc:mariadb://" + server + "/" + name))
        .map(
            url ->
                new Address(
                    index,
                    url + (url.contains("?") ? "&" : "?") + "allowLocalInfile=false",
                    settings.find(prefix + "USER").orElse(""),
                    settings.find(prefix + "PASSWORD").orElse("")));
  }

  private static HikariDataSource pool(Address address, Position position) {
    HikariConfig config = new HikariConfig();
    try {
      MariaDbDataSource source = new MariaDbDataSource(address.url());
      source.setUser(address.user());
      source.setPassword(address.password());
      config.setDataSource(source);
    } catch (SQLException e) {
      // The options, which the driver's message repeats, may hold a secret.
      throw new DefinitionException(
          position, "not a database address: " + address.url().replaceFirst("\\?.*", ""));
    }
    config.setMinimumIdle(0);
    config.setMaximumPoolSize(32);
    config.setConnectionTimeout(5_000);
    config.setInitializationFailTimeout(-1);
    return new HikariDataSource(config);
  }
}
