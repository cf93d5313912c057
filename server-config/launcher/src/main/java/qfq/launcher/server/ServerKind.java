package qfq.launcher.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import qfq.host.Cache;
import qfq.launcher.project.Project;

/** The application servers that the launcher can run. */
public enum ServerKind {
  WILDFLY("WildFly"),
  PAYARA("Payara");

  private final String title;

  ServerKind(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Payara 6 supports no JDK after 21. */
  public boolean runsOnThisJdk() {
    return this == WILDFLY || Runtime.version().feature() <= 21;
  }

  public void requireFitJdk() throws IOException {
    if (!runsOnThisJdk()) {
      throw new IOException(
          "%s 6 does not run on Java %d. Set JAVA_HOME to a JDK 17 or 21, or use WildFly."
              .formatted(title, Runtime.version().feature()));
    }
  }

  /** The name on the command line and of the server's folders. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The server that keeps its state in {@code base} and its log in {@code logs}. */
  public Server in(Path base, Path logs, Project project) {
    return in(base, logs, project, Optional.empty());
  }

  public Server in(Path base, Path logs, Project project, Optional<Node> node) {
    return switch (this) {
      case WILDFLY -> new WildFly(base, logs, project, Cache.ofUser(), node);
      case PAYARA -> Payara.in(base, logs, project, Cache.ofUser(), node);
    };
  }
}
