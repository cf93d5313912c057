package qfq.launcher.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qfq.host.Folder;
import qfq.launcher.project.Project;

@Command(name = "new", description = "Creates an app folder with a table, a form and a page.")
final class NewCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "APP",
      description = "The folder to create. It may exist if it is empty.")
  Path app = Path.of("");

  @Option(
      names = "--empty",
      description = "Leaves the table, the form and the page out, for a database that you have.")
  boolean empty;

  @Override
  public Integer call() throws IOException {
    if (Files.exists(app) && !isEmptyFolder()) {
      throw new IOException(app + " exists and is not an empty folder. Choose another name.");
    }
    Path starter = Project.current().starter();
    if (empty) {
      createEmpty(starter);
    } else {
      new Folder(starter).copyTo(app, file -> !file.startsWith(".data"));
    }
    System.out.println(
        "Created "
            + app
            + ". Start it with: ./qfq run "
            + quoted(app.toString())
            + (empty ? " --data-db JDBC_URL" : ""));
    return 0;
  }

  private void createEmpty(Path starter) throws IOException {
    Files.createDirectories(app.resolve("forms"));
    Files.createDirectories(app.resolve("pages"));
    Files.copy(starter.resolve(".gitignore"), app.resolve(".gitignore"));
    Files.write(
        app.resolve("qfq.properties"),
        Files.readAllLines(starter.resolve("qfq.properties")).stream()
            // That key serves the starter's page alone.
            .filter(line -> !line.contains("listHeading"))
            .toList());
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
