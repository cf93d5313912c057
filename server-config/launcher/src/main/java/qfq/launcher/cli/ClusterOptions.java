package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qfq.launcher.server.Node;

/** What makes a run one node of several. */
final class ClusterOptions {
  @Option(
      names = "--cluster",
      paramLabel = "[HOST:]PORT,...",
      description = "Where each node listens for the others; the same list on all nodes.")
  @Nullable String members;

  @Option(
      names = "--node",
      paramLabel = "N",
      description = "This node's place in --cluster, from 1.")
  @Nullable Integer number;

  @Option(
      names = "--shared",
      paramLabel = "DIR",
      description = "The folder for uploads and mail that all nodes share.")
  @Nullable Path shared;

  Optional<Node> node(boolean hasDatabase) throws IOException {
    if (members == null && number == null && shared == null) {
      return Optional.empty();
    }
    if (members == null || number == null || shared == null || !hasDatabase) {
      throw new IOException(
          "A node of a cluster needs all of --cluster, --node, --shared and --db.");
    }
    return Optional.of(Node.of(members, number, shared.toAbsolutePath().normalize()));
  }
}
