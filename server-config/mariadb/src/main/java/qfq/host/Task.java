package qfq.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A program that runs to its end. Its output is kept only if it fails. */
public record Task(String failure, ProcessBuilder program) {
  public void run() throws IOException {
    Path log = Files.createTempFile("qfq-", ".log");
    int status;
    try (ChildProcess process = ChildProcess.start(program, log)) {
      status = process.awaitExit();
    }
    if (status != 0) {
      throw new IOException(failure + " (see " + log + ")");
    }
    Files.delete(log);
  }
}
