package qfq.launcher.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import qfq.host.Deadline;
import qfq.host.Folder;
import qfq.host.Loopback;
import qfq.host.Task;
import qfq.launcher.DataFolder;
import qfq.launcher.Database;
import qfq.launcher.HttpAddress;
import qfq.launcher.Instance;
import qfq.launcher.RunOptions;
import qfq.launcher.bench.Comparison;
import qfq.launcher.bench.Growth;
import qfq.launcher.bench.Workload;
import qfq.launcher.project.Project;
import qfq.launcher.server.HotFolder;
import qfq.launcher.server.ServerKind;

@Command(name = "bench", description = "Compares QFQ's throughput with hand-written code.")
final class BenchCommand implements Callable<Integer> {
  private static final String BASELINE = "baseline.war";
  private static final String GROWTH = "growth";

  @Option(
      names = "--server",
      paramLabel = "wildfly|payara",
      description = "The application server (default: wildfly).")
  ServerKind server = ServerKind.WILDFLY;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Of get, get-part, post, links, nested, form, peer and growth.")
  List<String> only = new ArrayList<>();

  @Option(names = "--clients", paramLabel = "N", description = "Sessions at a time (default: 4).")
  int clients = 4;

  @Option(
      names = "--warm-up",
      paramLabel = "N",
      description = "Rounds that do not count (default: 40).")
  int warmUps = 40;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Rounds of one second for each side (default: 15).")
  int rounds = 15;

  @Option(
      names = "--peer",
      paramLabel = "URL",
      description = "Another product's URL for row 7 of BenchItem.")
  @Nullable URI peer;

  @Option(
      names = "--db",
      paramLabel = "JDBC_URL",
      description = "An empty MariaDB to fill, which a peer can share.")
  @Nullable String db = System.getenv("QFQ_DB");

  @Override
  public Integer call() throws IOException {
    if (clients < 1 || rounds < 1 || warmUps < 0) {
      throw new IOException("--clients and --rounds must be at least 1, and --warm-up at least 0.");
    }
    Project project = Project.current();
    project.requireSources("bench");
    RunOptions run = options(project);
    List<Workload> workloads = workloads(run.http().baseUrl());
    new Task(
            "The baselines could not be built",
            project.maven("--quiet", "-pl", "qfq-bench", "package"))
        .run();
    new Folder(run.data().path()).delete();
    try (Instance instance = new Instance(project, run)) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> Foreground.stop(instance)));
      instance.claim();
      instance.start();
      deployBaseline(project, run);
      if (!workloads.isEmpty()) {
        System.out.println(Comparison.HEADING);
      }
      for (Workload workload : workloads) {
        System.out.println(
            new Comparison(clients, warmUps, rounds, Duration.ofSeconds(1)).run(workload));
      }
      if (only.isEmpty() || only.contains(GROWTH)) {
        System.out.println(Growth.HEADING);
        new Growth(run.http().baseUrl(), instance.database(), warmUps, rounds)
            .run(System.out::println);
      }
    }
    return 0;
  }

  private RunOptions options(Project project) throws IOException {
    return new RunOptions(
        project.root().resolve("qfq-bench/app"),
        new DataFolder(project.scratch().resolve("bench")),
        server,
        HttpAddress.of(Loopback.ADDRESS, Loopback.freePort()),
        db == null ? Optional.empty() : Optional.of(Database.parse(db)),
        Map.of(RunOptions.FULL_SPEED_SOON, "yes"));
  }

  private List<Workload> workloads(URI qfq) throws IOException {
    List<Workload> all = new ArrayList<>(Workload.all(qfq));
    if (peer != null) {
      all.add(Workload.ofPeer("peer", qfq, peer));
    }
    List<String> names =
        Stream.concat(all.stream().map(Workload::name), Stream.of(GROWTH)).toList();
    if (!names.containsAll(only)) {
      throw new IOException("--only takes " + String.join(", ", names) + ".");
    }
    return all.stream()
        .filter(workload -> only.isEmpty() || only.contains(workload.name()))
        .toList();
  }

  private void deployBaseline(Project project, RunOptions run) throws IOException {
    Path logs = run.data().logs();
    HotFolder folder = server.in(run.data().server(server), logs, project).hotFolder();
    folder.add(project.root().resolve("qfq-bench/target").resolve(BASELINE));
    Deadline deadline = new Deadline(Duration.ofMinutes(2));
    while (folder.state(BASELINE) != HotFolder.State.DEPLOYED) {
      if (folder.state(BASELINE) == HotFolder.State.FAILED || !deadline.pause()) {
        throw new IOException("The baselines could not be deployed (see " + logs + ")");
      }
    }
  }
}
