package qfq.launcher.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** One instance of an application server. Its distribution is shared and stays unchanged. */
public interface Server {
  /** How long a start may take. */
  Duration START_TIME = Duration.ofHours(1);

  /** Sets the instance up afresh, with nothing deployed, and says how to start its JVM. */
  JavaCommand prepare(InetSocketAddress http) throws IOException;

  HotFolder hotFolder();

  /** Has the prepared server deploy the EAR when it starts. */
  default void deploy(Path ear) throws IOException {
    hotFolder().add(ear);
  }

  default HotFolder.State state(String ear) throws IOException {
    return hotFolder().state(ear);
  }

  Path log();

  /** The server's JVM options, and its main class or jar with the arguments. */
  record JavaCommand(
      Path directory, List<String> options, List<String> program, Map<String, String> environment) {
    /** The command on this JVM's JDK. The extra options come last, so they win. */
    public ProcessBuilder with(List<String> extraOptions) {
      ProcessBuilder java =
          new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      java.command().addAll(options);
      java.command().addAll(extraOptions);
      java.command().addAll(program);
      java.environment().putAll(environment);
      return java.directory(directory.toFile());
    }
  }
}
