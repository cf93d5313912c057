package qfq.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SessionCapTest {
  private final SessionCap<String> cap = new SessionCap<>();
  private final SipRegistry none = new SipRegistry();

  @Test
  void aMillionThatNeverReturnPushOutNoVisitor() {
    cap.note("visitor", "visitor", none, true);
    int ended = 0;
    for (int i = 0; i < 1_000_000; i++) {
      cap.note("crawler" + i, "crawler", none, false);
      ended += cap.takeSurplus(100).filter("crawler"::equals).stream().count();
    }
    assertThat(ended).isEqualTo(1_000_000 - 99);
  }

  @Test
  void visitorsLeaveAFifthToNewSessionsAndTheLongestUnusedGoesFirst() {
    for (int i = 0; i < 10; i++) {
      cap.note("old" + i, "old" + i, none, true);
    }
    cap.note("old0", "old0", none, true);
    List<String> ended = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      cap.note("new" + i, "new" + i, none, false);
      cap.takeSurplus(10).ifPresent(ended::add);
    }
    assertThat(ended).containsExactly("old1", "old2", "new0", "new1");
  }

  @Test
  void aLargeSessionTakesSeveralPlacesAndAForgottenOneNone() {
    SipRegistry large = new SipRegistry();
    large.register(Sip.Purpose.FORM, "page", Map.of("version", "x".repeat(50_000)), 10);
    cap.note("large", "large", large, false);
    assertThat(cap.takeSurplus(10)).isEmpty();
    cap.note("small", "small", none, false);
    assertThat(cap.exceeds(10)).isTrue();
    cap.forget("large");
    assertThat(cap.exceeds(1)).isFalse();
    large.dropOldest(1);
    assertThat(large.characters()).isZero();
  }
}
