package qfq.it.failure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What is alive in a JVM after a full collection: lines of rank, instances, bytes and class. */
record Heap(List<String> histogram) {
  static Heap of(ProcessHandle jvm) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process process =
        new ProcessBuilder(jcmd, String.valueOf(jvm.pid()), "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(output).contains("\nTotal ");
    return new Heap(output.lines().map(String::strip).toList());
  }

  double megabytes() {
    return sum("Total .*", 2) / (double) (1 << 20);
  }

  long sessions() {
    return sum(".* qfq\\.store\\.BrowserSession( .*)?", 1);
  }

  String largest() {
    return String.join("\n", histogram.subList(0, 25));
  }

  private long sum(String lines, int column) {
    return histogram.stream()
        .filter(line -> line.matches(lines))
        .mapToLong(line -> Long.parseLong(line.split(" +")[column]))
        .sum();
  }
}
