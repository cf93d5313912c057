package qfq.launcher.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.host.Cache;
import qfq.launcher.project.Artifact;

/** A script stands in for apt-get, so nothing is installed or downloaded. */
class ChromiumSupplyTest {
  @TempDir Path folder;

  @Test
  void rootOnDebianInstallsThePackage() throws IOException {
    program(
        "bin/apt-get",
        "echo \"$*\" >> '%s/calls'; [ $1 = update ] || cp \"$0\" '%1$s/bin/chromium'"
            .formatted(folder));

    assertThat(supply(Map.of()).find()).isEmpty();
    assertThat(supply(Map.of()).findOrGet()).isEqualTo(folder.resolve("bin/chromium"));
    supply(Map.of()).findOrGet();
    assertThat(folder.resolve("calls"))
        .hasContent("update\ninstall --yes --no-install-recommends chromium iproute2");
  }

  @Test
  void aFailureSaysWhatToDo() throws IOException {
    program("bin/apt-get", "exit 100");

    assertThatThrownBy(() -> supply(Map.of()).findOrGet())
        .hasMessageContainingAll("apt-get could not", "name one in QFQ_CHROMIUM");
    assertThatThrownBy(() -> supply(Map.of("QFQ_CHROMIUM", folder.toString())).find())
        .hasMessageContaining("is no program");
  }

  @Test
  void anEarlierDownloadIsFound() throws IOException {
    Path chrome =
        program(
            "cache/" + Artifact.PLAYWRIGHT.release() + "-chromium/chromium-1/chrome-linux/chrome",
            "");

    assertThat(supply(Map.of()).find()).contains(chrome);
  }

  private ChromiumSupply supply(Map<String, String> variables) {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("PATH", folder.resolve("bin").toString());
    return new ChromiumSupply(environment, true, new Cache(folder.resolve("cache")));
  }

  private Path program(String name, String script) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
