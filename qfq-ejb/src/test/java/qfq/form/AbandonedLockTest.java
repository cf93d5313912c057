package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.form.lock.Locks;
import qfq.form.lock.RecordLocked;
import qfq.form.record.FormCall;
import qfq.store.BrowserSession;
import qfq.store.Visit;
import qfq.store.Visitor;

class AbandonedLockTest {
  private static final Bench BENCH =
      new Bench("CREATE TABLE Pet (id INT PRIMARY KEY)", "INSERT INTO Pet VALUES (1)");
  private static final String TAB = "0123456789abc";

  private final FormCall call = new FormCall(BENCH.form("Pet", ""), "1", true);
  private final BrowserSession holder = session(1, "ann");

  @BeforeEach
  void aLockThatHasGoneSilent() {
    BENCH.execute("DELETE FROM Dirty");
    lock(holder, TAB);
    BENCH.execute("UPDATE Dirty SET modified = NOW() - INTERVAL 90 SECOND");
  }

  @Test
  void itGivesWayToItsAccountAlone() {
    assertThatThrownBy(() -> lock(session(2, "bo"), "b")).isInstanceOf(RecordLocked.class);
    assertThatThrownBy(() -> lock(new BrowserSession(), "c")).isInstanceOf(RecordLocked.class);

    lock(session(1, "ann"), "second");

    assertThat(BENCH.rows("SELECT tabUniqId FROM Dirty")).containsExactly("second");
  }

  @Test
  void itHoldsAgainOnceItsPageReports() {
    try (Visit visit = BENCH.visit("", holder)) {
      Locks.hold(TAB, visit);
    }

    assertThatThrownBy(() -> lock(session(1, "ann"), "second")).isInstanceOf(RecordLocked.class);
  }

  private void lock(BrowserSession session, String tab) {
    try (Visit visit = BENCH.visit("", session)) {
      BENCH.saver().lock(call, "", tab, visit);
    }
  }

  private static BrowserSession session(long uid, String name) {
    BrowserSession session = new BrowserSession();
    session.signIn(new Visitor(uid, name, "", Map.of()));
    return session;
  }
}
