package qfq.it.launcher;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;

/** Asks {@code ss} what processes listen on. */
public final class Sockets {
  private static final int LOCAL_ADDRESS = 4;

  private Sockets() {}

  /** The TCP and UDP addresses, as {@code host:port}. */
  public static List<String> openedBy(List<ProcessHandle> processes) throws IOException {
    Process ss = new ProcessBuilder("ss", "-Hltnup").start();
    try (BufferedReader sockets = ss.inputReader()) {
      return sockets
          .lines()
          .filter(
              line -> processes.stream().anyMatch(one -> line.contains("pid=" + one.pid() + ",")))
          .map(line -> line.split("\\s+")[LOCAL_ADDRESS].replaceFirst("\\[::ffff:(.*)]", "$1"))
          .toList();
    }
  }
}
