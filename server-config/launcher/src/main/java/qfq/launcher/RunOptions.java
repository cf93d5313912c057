package qfq.launcher;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import qfq.launcher.server.Node;
import qfq.launcher.server.ServerKind;

/**
 * What to run.
 *
 * @param database an existing database; without one, the embedded MariaDB is started
 * @param environment variables that the server gets on top of this process's
 * @param node its place in a cluster, if it is one of several
 */
public record RunOptions(
    Path app,
    DataFolder data,
    ServerKind server,
    HttpAddress http,
    Optional<Database> database,
    Map<String, String> environment,
    Optional<Node> node) {
  /** This variable trades a slower start for a shorter warm-up. */
  public static final String FULL_SPEED_SOON = "QFQ_FULL_SPEED_SOON";

  /** A server that runs alone. */
  public RunOptions(
      Path app,
      DataFolder data,
      ServerKind server,
      HttpAddress http,
      Optional<Database> database,
      Map<String, String> environment) {
    this(app, data, server, http, database, environment, Optional.empty());
  }
}
