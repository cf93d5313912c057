package qfq.launcher.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.FolderLock;
import qfq.launcher.Database;
import qfq.launcher.project.Project;
import qfq.launcher.server.ServerKind;

class TestBedTest {
  private Project project;
  private TestBed bed;

  @BeforeEach
  void createCheckout(@TempDir Path root) {
    project = new Project(root);
    bed = TestBed.served(project, ServerKind.WILDFLY);
  }

  @Test
  void appIsTheDemoWithoutItsDataAndWithTheOverlayOnTop() throws IOException {
    write(project.demo().resolve("pages/kept.qfqr"), "demo");
    write(project.demo().resolve("pages/replaced.qfqr"), "demo");
    write(project.demo().resolve(".data/lock"), "");
    write(project.testOverlay().resolve("pages/replaced.qfqr"), "overlay");
    write(bed.app().resolve("pages/stale.qfqr"), "");

    bed.reset().close();

    assertThat(bed.app().resolve("pages/kept.qfqr")).hasContent("demo");
    assertThat(bed.app().resolve("pages/replaced.qfqr")).hasContent("overlay");
    assertThat(bed.app().resolve("pages/stale.qfqr")).doesNotExist();
    assertThat(bed.app().resolve(".data")).doesNotExist();
    assertThat(bed.refreshApp()).isFalse();
  }

  @Test
  void serverIsFoundOnlyWhileItsOwnerHoldsTheBed() throws IOException {
    TestBed.Access access =
        new TestBed.Access(
            URI.create("http://127.0.0.1:1/qfq/"),
            new Database("jdbc:mariadb://h/d", "", "u", "p"));
    FolderLock lock = bed.reset();
    bed.publish(access);

    assertThat(bed.running()).contains(access);
    lock.close();
    assertThat(bed.running()).isEmpty();
  }

  private static void write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }
}
