package qfq.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewCommandTest {
  @Test
  void emptyFolderGetsTheStarter(@TempDir Path app) {
    assertThat(Main.commandLine().execute("new", app.toString())).isZero();

    assertThat(app.resolve(".gitignore")).content().contains(".data");
    assertThat(app.resolve("pages/home.qfqr")).content().contains("form = {{form:SE}}");
    assertThat(app.resolve("schema")).isDirectoryContaining("glob:**/V1__*.sql");
  }

  @Test
  void anEmptyAppHasNothingThatCouldReachADatabase(@TempDir Path app) {
    assertThat(Main.commandLine().execute("new", "--empty", app.toString())).isZero();

    assertThat(app.toFile().list()).containsOnly(".gitignore", "qfq.properties", "forms", "pages");
    assertThat(app.resolve("qfq.properties")).content().doesNotContain("listHeading");
    assertThat(app.resolve("pages")).isEmptyDirectory();
  }
}
