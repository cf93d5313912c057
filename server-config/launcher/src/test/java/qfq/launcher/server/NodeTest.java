package qfq.launcher.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Loopback;

class NodeTest {
  @TempDir Path folder;

  @Test
  void aPortAloneIsOneOnLoopback() throws IOException {
    assertThat(Node.of("127.0.0.2:7600, 7601", 2, folder).environment("%s[%d]"))
        .containsEntry("CLUSTER_HOST", "127.0.0.1")
        .containsEntry("CLUSTER_PORT", "7601")
        .containsEntry("CLUSTER_MEMBERS", "127.0.0.2[7600],127.0.0.1[7601]");
  }

  @Test
  void aListThatCannotWorkIsRefused() {
    assertRefused("", 1, "takes a list like");
    assertRefused("7600,", 1, "takes a list like");
    assertRefused("127.0.0.1", 1, "takes a list like");
    assertRefused("65536", 1, "takes a list like");
    assertRefused("7600,127.0.0.1:7600", 1, "twice");
    assertRefused("0.0.0.0:7600", 1, "each node's own address");
    assertRefused("7600,192.0.2.1:7600", 1, "mixes loopback");
    assertRefused("7600,7601", 0, "from 1 to 2");
    assertRefused("7600,7601", 3, "from 1 to 2");
  }

  @Test
  void aTakenPortIsRefusedBeforeTheServerStarts() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName(Loopback.ADDRESS))) {
      assertThatThrownBy(Node.of("" + taken.getLocalPort(), 1, folder)::prepare)
          .hasMessageStartingWith("Node 1 cannot listen on 127.0.0.1 port " + taken.getLocalPort());
    }
  }

  @Test
  void aFileIsNoSharedFolder() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    assertThatThrownBy(Node.of("" + Loopback.freePort(), 1, file)::prepare)
        .hasMessageEndingWith("Choose another with --shared.");
  }

  private void assertRefused(String cluster, int number, String reason) {
    assertThatThrownBy(() -> Node.of(cluster, number, folder)).hasMessageContaining(reason);
  }
}
