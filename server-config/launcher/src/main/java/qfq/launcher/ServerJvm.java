package qfq.launcher;

import java.io.IOException;
import java.net.Inet4Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import qfq.launcher.server.Server;

/** What the server's JVM gets, whichever server it runs. */
record ServerJvm(RunOptions run, Database database) {
  // A start runs much code only briefly. These keep the optimising compiler from competing with it.
  // Hot code is still optimised, after ten times as many calls.

  private static final List<String> QUICK_START =
      List.of(
          "-XX:Tier4InvocationThreshold=50000",
          "-XX:Tier4MinInvocationThreshold=6000",
          "-XX:Tier4CompileThreshold=150000",
          "-XX:Tier4BackEdgeThreshold=400000");

  ProcessBuilder command(Server server) throws IOException {
    ProcessBuilder java = server.prepare(run.http().socket()).with(options());
    Map<String, String> environment = java.environment();
    // They hold passwords, and the EAR would read them as settings.
    environment.remove("QFQ_DB");
    environment.remove(DataDatabase.VARIABLE);
    environment.putAll(run.environment());
    environment.putAll(database.environment());
    return java;
  }

  private List<String> options() {
    // A growing metaspace would cause collections during the start.
    List<String> options = new ArrayList<>(List.of("-Xms128m", "-XX:MetaspaceSize=256m"));
    if (!"yes"
        .equals(
            run.environment()
                .getOrDefault(
                    RunOptions.FULL_SPEED_SOON, System.getenv(RunOptions.FULL_SPEED_SOON)))) {
      options.addAll(QUICK_START);
    }
    options.add("-Xmx512m");
    options.add("-Dfile.encoding=UTF-8");
    options.add("-Djava.awt.headless=true");
    // Without this, 0.0.0.0 would mean every IPv6 address too.
    if (run.http().host() instanceof Inet4Address && run.http().host().isAnyLocalAddress()) {
      options.add("-Djava.net.preferIPv4Stack=true");
    }
    options.add("-Dqfq.app=" + run.app());
    options.add("-Dqfq.data=" + run.data().path());
    String own = System.getenv("QFQ_JAVA_OPTS");
    if (own != null && !own.isBlank()) {
      options.addAll(List.of(own.strip().split("\\s+")));
    }
    return options;
  }
}
