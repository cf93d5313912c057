package qfq.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qfq.config.Settings;

class PackedSipsTest {
  private final SipRegistry sips = new SipRegistry();

  @Test
  void aCopyForAnotherNodeKeepsTokensTheirOrderAndWhatWasWiped() throws Exception {
    String oldest = link("é".repeat(70_000));
    Sip wiped = sips.find(Sip.Purpose.LINK, link("2")).orElseThrow();
    sips.wipe(wiped, "r");
    String newest = link("3");

    SipRegistry copy = copyOf(sips);

    assertThat(copy.register(Sip.Purpose.LINK, "page", Map.of("r", "3"), 3)).isEqualTo(newest);
    assertThat(copy.register(Sip.Purpose.LINK, "page", Map.of(), 3)).isNotEqualTo(wiped.token());
    assertThat(copy.find(Sip.Purpose.LINK, oldest)).isEmpty();
    assertThat(copy.find(Sip.Purpose.LINK, wiped.token()).orElseThrow().parameters()).isEmpty();
    assertThat(copyOf(sips).find(Sip.Purpose.LINK, oldest))
        .isEqualTo(sips.find(Sip.Purpose.LINK, oldest));
  }

  @Test
  void aRegistryCanBeCopiedWhileAnotherRequestAddsToIt() throws Exception {
    CompletableFuture<Void> request =
        CompletableFuture.runAsync(
            () ->
                IntStream.range(0, 50_000)
                    .forEach(n -> sips.register(Sip.Purpose.LINK, "p", Map.of("r", "" + n), 500)));

    do {
      assertThat(copyOf(sips).size()).isLessThanOrEqualTo(500);
    } while (!request.isDone());

    request.join();
  }

  @Test
  void theCopiesOfASessionCountAsOne() throws Exception {
    SipBudget budget = new SipBudget();
    BrowserSession original = new BrowserSession();
    fill(original, budget, 600);
    BrowserSession copy = copyOf(original);

    fill(copy, budget, 900);

    assertThat(original.sips().size()).isEqualTo(600);
    assertThat(copy.sips().size()).isEqualTo(900);
  }

  @SuppressWarnings("unchecked")
  private static <T> T copyOf(T original) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private String link(String record) {
    return sips.register(Sip.Purpose.LINK, "page", Map.of("r", record), 3);
  }

  private static void fill(BrowserSession session, SipBudget budget, int count) {
    Settings settings = Settings.of("maxSipsTotal = 1000");
    Visit visit = new Visit(settings, null, session, budget, new Location("", "page", ""));
    IntStream.range(0, count)
        .forEach(n -> visit.createSip(Sip.Purpose.LINK, "page", Map.of("r", "" + n)));
  }
}
