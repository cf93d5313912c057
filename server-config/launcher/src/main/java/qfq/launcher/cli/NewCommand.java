package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import qfq.host.Folder;
import qfq.launcher.project.Project;

@Command(name = "new", description = "Creates an app folder with a table, a form and a page.")
final class NewCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "APP",
      description = "The folder to create. It may exist if it is empty.")
  Path app = Path.of("");

  @Override
  public Integer call() throws IOException {
    if (Files.exists(app) && !isEmptyFolder()) {
      throw new IOException(app + " exists and is not an empty folder. Choose another name.");
    }
    new Folder(Project.current().starter()).copyTo(app, file -> !file.startsWith(".data"));
    System.out.println("Created " + app + ". Start it with: ./qfq run " + quoted(app.toString()));
    return 0;
  }

  private boolean isEmptyFolder() throws IOException {
    if (!Files.isDirectory(app)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(app)) {
      return entries.findAny().isEmpty();
    }
  }

  private static String quoted(String word) {
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
