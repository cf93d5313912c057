package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qfq.host.Loopback;
import qfq.launcher.DataDatabase;
import qfq.launcher.DataFolder;
import qfq.launcher.HttpAddress;
import qfq.launcher.RunOptions;
import qfq.launcher.project.Project;
import qfq.launcher.server.Node;
import qfq.launcher.server.ServerKind;

@Command(name = "run", description = "Serves an application until Ctrl-C.")
final class RunCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "APP",
      description = "The app folder (default: the demo).")
  @Nullable Path app;

  @Option(names = "--port", paramLabel = "N", description = "The HTTP port (default: 8080).")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDR",
      description = "The address of the HTTP port (default: 127.0.0.1).")
  String host = Loopback.ADDRESS;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The folder for database, uploads and logs (default: APP/.data, or APP/.data/nodeN).")
  @Nullable Path data;

  @Option(
      names = "--server",
      paramLabel = "wildfly|payara",
      description = "The application server (default: wildfly).")
  ServerKind server = ServerKind.WILDFLY;

  @Mixin DatabaseOptions databases = new DatabaseOptions();

  @Mixin ClusterOptions cluster = new ClusterOptions();

  @Override
  public Integer call() throws IOException {
    Project project = Project.current();
    new Foreground(project, options(project)).serve(database -> {});
    return 0;
  }

  RunOptions options(Project project) throws IOException {
    Path appFolder = app == null ? project.demo() : app.toAbsolutePath().normalize();
    Optional<Node> node = cluster.node(databases.own().isPresent());
    Path usual = appFolder.resolve(".data").resolve(node.map(Node::name).orElse(""));
    Path dataFolder = data == null ? usual : data.toAbsolutePath().normalize();
    return new RunOptions(
        appFolder,
        new DataFolder(dataFolder),
        server,
        HttpAddress.of(host, port),
        databases.own(),
        dataSettings(project, appFolder),
        node);
  }

  private Map<String, String> dataSettings(Project project, Path appFolder) throws IOException {
    Optional<DataDatabase> given = databases.data();
    if (given.isEmpty()) {
      return Map.of();
    }
    if (app == null) {
      throw new IOException(
          "The demo would add its tables to the database of --data-db. Name an app folder; 'qfq new --empty' creates one.");
    }
    given.get().requireReachable();
    given.get().refuseStarterTable(appFolder, project.starter());
    return given.get().settingsFor(appFolder, System.getenv());
  }
}
