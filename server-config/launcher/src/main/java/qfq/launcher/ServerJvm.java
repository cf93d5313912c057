package qfq.launcher;

import java.io.IOException;
import java.net.Inet4Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import qfq.launcher.server.Server;

/** What the server's JVM gets, whichever server it runs. */
record ServerJvm(RunOptions run, Database database) {
  ProcessBuilder command(Server server) throws IOException {
    ProcessBuilder java = server.prepare(run.http().socket()).with(options());
    Map<String, String> environment = java.environment();
    // It holds a password, and the EAR would read it as a setting.
    environment.remove("QFQ_DB");
    environment.putAll(run.environment());
    environment.putAll(database.environment());
    return java;
  }

  private List<String> options() {
    List<String> options = new ArrayList<>();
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
