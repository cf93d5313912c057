package qfq.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qfq.config.Settings;

class SipTest {
  private final SipRegistry sips = new SipRegistry();

  @Test
  void aSipIsValidInItsSessionAndForItsPurposeAlone() {
    String token = link("a&b=c d%");

    assertThat(token).matches("[0-9a-z]{13}");
    assertThat(sips.find(Sip.Purpose.LINK, token).orElseThrow().parameters())
        .isEqualTo(Map.of("r", "a&b=c d%"));
    assertThat(sips.find(Sip.Purpose.DELETE, token)).isEmpty();
    assertThat(new SipRegistry().find(Sip.Purpose.LINK, token)).isEmpty();
  }

  @Test
  void pastTheLimitTheOneUnusedForLongestGoes() {
    String first = link("1");
    String second = link("2");
    link("3");
    assertThat(link("1")).isEqualTo(first);
    assertThat(sips.size()).isEqualTo(3);

    link("4");

    assertThat(sips.size()).isEqualTo(3);
    assertThat(sips.find(Sip.Purpose.LINK, second)).isEmpty();
    assertThat(sips.find(Sip.Purpose.LINK, first)).isPresent();
  }

  @Test
  void drawingALinkAgainDoesNotBringAWipedParameterBack() {
    Sip sip = sips.find(Sip.Purpose.LINK, link("1")).orElseThrow();

    assertThat(sips.wipe(sip, "r")).isTrue();
    assertThat(sips.wipe(sip, "r")).isFalse();
    assertThat(link("1")).isNotEqualTo(sip.token());
    assertThat(sips.find(Sip.Purpose.LINK, sip.token()).orElseThrow().parameters()).isEmpty();
  }

  @Test
  void anonymousSessionsYieldFirstWhenAllTogetherAreTooMany() {
    SipBudget budget = new SipBudget();
    BrowserSession anonymous = new BrowserSession();
    BrowserSession member = new BrowserSession();
    member.signIn(new Visitor(1, "member", "", Map.of()));

    fill(member, budget, 600);
    fill(anonymous, budget, 900);

    assertThat(member.sips().size()).isEqualTo(600);
    assertThat(anonymous.sips().size()).isBetween(380, 401);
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
