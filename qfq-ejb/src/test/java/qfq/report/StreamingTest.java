package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.report.column.SpecialColumns;
import qfq.sql.StatementException;
import qfq.store.Visit;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;

class StreamingTest {
  @Test
  void outputLeavesWhileLaterLevelsHaveNotRun() {
    StringWriter sent = new StringWriter();
    Report report =
        Report.parse(
            "10.sql = SELECT seq, ' ' FROM seq_1_to_20000\n20.sql = SELECT broken",
            TestEngine.HERE);

    try (Visit visit = TestEngine.shared().visit()) {
      assertThatThrownBy(
              () ->
                  report.run(Scope.of(visit, SpecialColumns.ALL), HtmlOutput.streamingTo(sent, "")))
          .isInstanceOf(StatementException.class);
    }

    assertThat(sent.toString()).startsWith("1 2 3 ").contains(" 18000 ");
  }

  @Test
  void anUnfinishedPageCanBeBrokenOffInsideATag() {
    HtmlOutput out = HtmlOutput.collecting("");
    out.markup("<script src='a");

    out.breakOff();

    assertThat(out.collected()).isEqualTo("<script src='a'></script>");
  }

  @Test
  void childrenRunWhileALongParentIsStillBeingRead() {
    String report = "10.sql = SELECT seq AS _n FROM seq_1_to_2500\n10.5.sql = SELECT {{10.n}} % 10";

    try (Visit visit = TestEngine.shared().visit()) {
      assertThat(TestEngine.render(report, visit)).isEqualTo("1234567890".repeat(250));
    }
  }
}
