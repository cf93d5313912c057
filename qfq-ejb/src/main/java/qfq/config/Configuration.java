package qfq.config;

import jakarta.enterprise.context.ApplicationScoped;

/** The folders, the logs and the settings in force on this node. */
@ApplicationScoped
public class Configuration {
  private final Folders folders = Folders.fromEnvironment();
  private volatile Settings settings = Settings.of("");

  public Folders folders() {
    return folders;
  }

  /** {@code qfq.log}: problems, sign-ins and violations. */
  public EventLog log() {
    return logOf(Setting.QFQ_LOG);
  }

  /** {@code mail.log}. */
  public EventLog mailLog() {
    return logOf(Setting.MAIL_LOG);
  }

  public Settings settings() {
    return settings;
  }

  public void apply(Settings changed) {
    settings = changed;
  }

  private EventLog logOf(Setting name) {
    return new EventLog(() -> LogFile.of(name, folders, settings));
  }
}
