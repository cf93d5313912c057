package qfq.launcher.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import qfq.host.ChildProcess;
import qfq.host.FolderLock;
import qfq.host.Loopback;
import qfq.launcher.RunOptions;
import qfq.launcher.project.Project;
import qfq.launcher.server.ServerKind;
import qfq.launcher.testing.ChromiumSupply;
import qfq.launcher.testing.TestBed;
import qfq.launcher.testing.TestCounts;

@Command(
    name = "test",
    description = "Runs the unit tests, then the tests of the EAR on each server.")
final class TestCommand implements Callable<Integer> {
  @Option(names = "--server", paramLabel = "wildfly|payara", description = "Only this server.")
  @Nullable ServerKind server;

  @Option(
      names = "--only",
      paramLabel = "CLASS[#METHOD]",
      description = "Only this test. An IT uses the server of --serve, if there is one.")
  @Nullable String only;

  @Option(names = "--serve", description = "Keeps a test server up for --only, until Ctrl-C.")
  boolean serve;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port for --serve (default: a free one).")
  @Nullable Integer port;

  @Option(names = "--lint", description = "Runs the linters too. Needs 'npm ci' first.")
  boolean lint;

  @Option(names = "--soak", description = "Runs the long tests too, and more rounds of others.")
  boolean soak;

  @Override
  public Integer call() throws IOException {
    Project project = Project.current();
    project.requireSources("test");
    if (server != null) {
      server.requireFitJdk();
    } else if (!serve && !ServerKind.PAYARA.runsOnThisJdk()) {
      System.out.println("Payara does not run on this JDK, so its tests are left out.");
    }
    if (!serve) {
      return test(project);
    }
    if (only != null || lint || soak) {
      throw new IOException(
          "--serve runs no tests. Give --only, --lint or --soak in a second terminal.");
    }
    TestBed bed = TestBed.served(project, server == null ? ServerKind.WILDFLY : server);
    FolderLock lock = bed.reset();
    try {
      RunOptions run = bed.options(port == null ? Loopback.freePort() : port);
      new Foreground(project, run)
          .serve(database -> bed.publish(new TestBed.Access(run.http().baseUrl(), database)));
    } finally {
      lock.close();
    }
    return 0;
  }

  private int test(Project project) throws IOException {
    ProcessBuilder maven = project.maven(mavenArguments(project).toArray(String[]::new));
    // A single test may need no browser, and says so itself if it does.
    ChromiumSupply chromium = ChromiumSupply.ofThisMachine();
    (only == null ? Optional.of(chromium.findOrGet()) : chromium.find())
        .ifPresent(found -> maven.environment().put(ChromiumSupply.VARIABLE, found.toString()));
    TestCounts counts = new TestCounts();
    int status;
    try (ChildProcess process = ChildProcess.start(maven);
        BufferedReader output = process.output()) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        System.out.println(line);
        counts.read(line);
      }
      status = process.awaitExit();
    }
    if (status == 0 && counts.totals().isEmpty()) {
      throw new IOException("No test matches " + only + ".");
    }
    System.out.println();
    counts.totals().forEach(System.out::println);
    return status;
  }

  List<String> mavenArguments(Project project) throws IOException {
    List<String> arguments = new ArrayList<>();
    if (only == null || lint) {
      arguments.add("clean");
    }
    arguments.add("verify");
    if (lint) {
      arguments.add("-Plint");
    }
    if (soak) {
      arguments.add("-Dqfq.soak=true");
    }
    List<ServerKind> servers =
        server == null
            ? Stream.of(ServerKind.values()).filter(ServerKind::runsOnThisJdk).toList()
            : List.of(server);
    if (only != null && only.matches("[^#]*IT(#.*)?")) {
      arguments.addAll(List.of("-DskipUnitTests", "-Dit.test=" + only, "-Dqfq.it.attach=true"));
      servers = preferServed(project, servers);
    } else if (only != null) {
      arguments.addAll(List.of("-Dtest=" + only, "-Dsurefire.failIfNoSpecifiedTests=false"));
      servers = List.of();
    }
    for (ServerKind kind : ServerKind.values()) {
      if (!servers.contains(kind)) {
        arguments.add("-Dskip." + kind.id());
      }
    }
    return arguments;
  }

  private static List<ServerKind> preferServed(Project project, List<ServerKind> servers)
      throws IOException {
    List<ServerKind> served = new ArrayList<>();
    for (ServerKind kind : servers) {
      if (TestBed.served(project, kind).running().isPresent()) {
        served.add(kind);
      }
    }
    return served.isEmpty() ? servers : served;
  }
}
