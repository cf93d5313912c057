package qfq.mariadb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** MariaDB ended instead of starting. The message quotes its first complaint. */
final class StartFailure extends IOException {
  private static final long serialVersionUID = 1L;

  StartFailure(List<String> output, Path log) {
    super("The embedded MariaDB did not start: " + complaint(output) + " (see " + log + ")");
  }

  boolean isAboutThePort() {
    return String.valueOf(getMessage()).contains("Bind on TCP/IP port");
  }

  private static String complaint(List<String> output) {
    return output.stream()
        .filter(line -> line.toLowerCase(Locale.ROOT).contains("error"))
        .findFirst()
        .orElse(output.isEmpty() ? "it gave no reason" : output.get(output.size() - 1))
        .replaceFirst(".*\\[ERROR] ", "");
  }
}
