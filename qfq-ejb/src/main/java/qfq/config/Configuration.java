package qfq.config;

import jakarta.enterprise.context.ApplicationScoped;

/** The folders, the log and the settings in force on this node. */
@ApplicationScoped
public class Configuration {
  private final Folders folders = Folders.fromEnvironment();
  private final EventLog log = new EventLog(folders.logs().resolve("qfq.log"));
  private volatile Settings settings = Settings.of("");

  public Folders folders() {
    return folders;
  }

  public EventLog log() {
    return log;
  }

  public Settings settings() {
    return settings;
  }

  public void apply(Settings changed) {
    settings = changed;
  }
}
