package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.UUID;
import qfq.it.harness.App;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** Lays settings over those of the test app, until it is closed. */
final class ChangedSettings implements AutoCloseable {
  private static final String FILE = "qfq.properties";

  private final String original;

  /** Answers are not delayed unless a test asks for that. */
  ChangedSettings(String properties) throws IOException {
    original = Files.readString(TestServer.get().appFolder().resolve(FILE));
    App.barePage("settings-mark", "10.sql = SELECT '{{settingsMark:YE}}'");
    change(properties);
  }

  void change(String properties) {
    String mark = UUID.randomUUID().toString();
    apply(
        original
            + "\nsecurityAttackDelaySeconds=0\nsecurityFailedAuthDelay=0\n"
            + properties
            + "\nsettingsMark="
            + mark,
        mark);
  }

  @Override
  public void close() {
    apply(original, "");
  }

  private static void apply(String text, String mark) {
    App.write(FILE, text);
    Visitor visitor = new Visitor();
    App.eventually(() -> assertThat(visitor.get("settings-mark").body().strip()).isEqualTo(mark));
  }
}
