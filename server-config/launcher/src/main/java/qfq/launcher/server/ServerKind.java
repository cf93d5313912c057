package qfq.launcher.server;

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
