package qfq.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.sql.Trace;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Visit;

class TraceTest {
  @Test
  void listsStatementsWithTheirRowsAndPointsOutRepeatedOnes() {
    Trace.Summary trace =
        trace(
            "10.sql = SELECT seq FROM seq_1_to_4\n10.10.sql = SELECT 'same'\n10.20.sql = SELECT {{10.seq}}");
    assertThat(trace.statements()).isEqualTo(9);
    assertThat(trace.queries().get(0).rows()).isEqualTo(4);
    assertThat(trace.repeats())
        .map(each -> each.position().line() + ": " + each.runs() + ", " + each.identical())
        .containsExactly("2: 4, 3", "3: 4, 0");
  }

  @Test
  void namesTheStoreThatAnswered() {
    assertThat(
            trace("10.sql = SELECT 1\n10.head = {{q:SC}} {{x:SE}} {{x:S:::7}} {{x:S}}").variables())
        .map(each -> each.store() + "=" + each.value())
        .containsExactly("store C=!!digit!!", "store E=", "its default=", "nothing=");
  }

  @Test
  void holdsNoPassword() {
    assertThat(
            trace("10.sql = SELECT '{{q:C:all}}', '{{password:C:all}}', '{{q:C:all:p}}'")
                .toString())
        .doesNotContain("hush", "word1", "argon");
  }

  @Test
  void countsWhatItHasNoRoomFor() {
    Trace.Summary trace = trace("10.sql = SELECT seq FROM seq_1_to_600\n10.10.sql = SELECT 1");
    assertThat(trace.queries()).hasSize(500);
    assertThat(trace.statements()).isEqualTo(601);
  }

  private static Trace.Summary trace(String report) {
    try (Visit visit = TestEngine.shared().visit()) {
      visit.stores().fill(StoreKind.CLIENT, Store.of(Map.of("q", "word1", "password", "hush")));
      Trace trace = visit.sql().beginTrace();
      TestEngine.render(report, visit);
      return trace.summary(visit.sql());
    }
  }
}
