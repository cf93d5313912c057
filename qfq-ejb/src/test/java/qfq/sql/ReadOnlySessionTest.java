package qfq.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.TestEngine;
import qfq.report.Workshop;
import qfq.store.Visit;

class ReadOnlySessionTest {
  @TempDir private Path data;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE Bed SET name = name",
        "SELECT 't:a@example.org|f:f@example.org|s:Hi|b:Text' AS _sendmail",
        "SELECT 'true' AS _exec",
        "SELECT 'd:fileadmin/a.zip|F:a.txt' AS _saveZip"
      })
  void nothingIsChangedAndTheNextRequestMayWriteAgain(String statement) {
    try (Visit visit = new Workshop(data).settings("execAllowed = true").visit()) {
      visit.sql().forbidChanges();
      assertThat(TestEngine.render("10.sql = SELECT COUNT(*) > 0 FROM Bed", visit)).isEqualTo("1");
      assertThatThrownBy(() -> TestEngine.render("10.sql = " + statement, visit))
          .isInstanceOf(ChangeForbidden.class);
    }
    assertThat(TestEngine.shared().query("SELECT @@tx_read_only AS locked"))
        .containsExactly(Map.of("locked", "0"));
  }
}
