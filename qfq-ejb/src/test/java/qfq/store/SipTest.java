package qfq.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qfq.config.Setting;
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

  @Test
  void aSessionKeeps100000Sips() {
    BrowserSession session = new BrowserSession();
    SipBudget budget = new SipBudget();

    fill(session, budget, 100_000, "");
    assertThat(session.sips().size()).isEqualTo(100_000);
    fill(session, budget, 100_001, "");
    assertThat(session.sips().size()).isEqualTo(100_000);
  }

  /** Room is made for a hundredth of the limit ahead, so that no count exceeds it. */
  @Test
  void allSessionsTogetherNeverHoldMoreThanTheirLimit() {
    assertThat(Settings.of("").number(Setting.MAX_SIPS_TOTAL)).isEqualTo(500_000);
    SipBudget budget = new SipBudget();
    List<BrowserSession> sessions = new ArrayList<>();

    for (int made = 1; made <= 1100; made++) {
      sessions.add(new BrowserSession());
      fill(sessions.get(made - 1), budget, 1);
      assertThat(sessions.stream().mapToInt(session -> session.sips().size()).sum())
          .isBetween(Math.min(made, 990), Math.min(made, 1000));
    }
  }

  private String link(String record) {
    return sips.register(Sip.Purpose.LINK, "page", Map.of("r", record), 3);
  }

  private static void fill(BrowserSession session, SipBudget budget, int count) {
    fill(session, budget, count, "maxSipsTotal = 1000");
  }

  private static void fill(BrowserSession session, SipBudget budget, int count, String properties) {
    Settings settings = Settings.of(properties);
    Visit visit = new Visit(settings, null, session, budget, new Location("", "page", ""));
    IntStream.range(0, count)
        .forEach(n -> visit.createSip(Sip.Purpose.LINK, "page", Map.of("r", "" + n)));
  }
}
