package qfq.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.config.Settings;

class SpoolTest {
  private static final int PIECE = 10_000;

  private final byte[] answer = new byte[300 * PIECE];
  private final ByteArrayOutputStream received = new ByteArrayOutputStream();
  private final CountDownLatch readerWakes = new CountDownLatch(1);
  private final List<String> events = new ArrayList<>();
  @TempDir Path data;

  @Test
  void theWriterIsDoneBeforeTheReaderHasTakenAnything() throws IOException {
    try (Spool spool = spool("")) {
      writeAnswer(spool);
      assertThat(received.size()).isZero();
      readerWakes.countDown();
      spool.finish();
    }

    assertThat(received.toByteArray()).isEqualTo(answer);
    assertThat(events).isEmpty();
    assertThat(data.resolve("spool")).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withoutRoomOrDiskTheWriterWaitsAndNothingIsLost(boolean hasDisk) throws IOException {
    if (!hasDisk) {
      Files.createFile(data.resolve("spool"));
    }
    try (Spool spool = spool("maxSpoolSize = 1M")) {
      writeAnswer(spool);
      spool.finish();
    }

    assertThat(received.toByteArray()).isEqualTo(answer);
    assertThat(events)
        .singleElement()
        .asString()
        .contains(hasDisk ? "maxSpoolSize" : "cannot wait in");
  }

  @Test
  void aReaderPastTheLimitIsCutOff() throws IOException {
    try (Spool spool = spool("maxSendSeconds = 1")) {
      writeAnswer(spool);
      assertThatThrownBy(spool::finish).hasMessageContaining("maxSendSeconds");
    }

    assertThat(events).hasSize(2).endsWith("cut off");
  }

  @Test
  void aShortAnswerThatIsNotFinishedIsDropped() throws IOException {
    try (Spool spool = spool("")) {
      spool.write(answer, 0, PIECE);
      assertThat(spool.hasBegun()).isFalse();
    }

    assertThat(received.size()).isZero();
  }

  @Test
  void aReaderWhoHasGoneStopsTheWriter() throws IOException {
    OutputStream gone =
        new OutputStream() {
          @Override
          public void write(int oneByte) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    Spool spool = new Spool(gone, () -> {}, Settings.of("maxSpoolSize = 1M"), data, events::add);

    assertThatThrownBy(() -> writeAnswer(spool)).hasRootCauseMessage("Broken pipe");
    assertThatThrownBy(spool::close).isInstanceOf(IOException.class);
  }

  private void writeAnswer(Spool spool) throws IOException {
    new Random(1).nextBytes(answer);
    for (int at = 0; at < answer.length; at += PIECE) {
      spool.write(answer, at, PIECE);
    }
  }

  /** Its reader sleeps until the test, or a line in the log about waiting, wakes it. */
  private Spool spool(String settings) {
    OutputStream reader =
        new OutputStream() {
          @Override
          public void write(int oneByte) throws IOException {
            try {
              readerWakes.await();
            } catch (InterruptedException e) {
              throw new InterruptedIOException();
            }
            received.write(oneByte);
          }
        };
    return new Spool(
        reader,
        () -> events.add("cut off"),
        Settings.of(settings),
        data,
        line -> {
          events.add(line);
          if (line.contains("has to wait")) {
            readerWakes.countDown();
          }
        });
  }
}
