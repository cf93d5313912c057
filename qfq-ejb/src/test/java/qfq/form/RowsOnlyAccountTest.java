package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.TestEngine;
import qfq.form.row.Records;
import qfq.sql.Table;
import qfq.sql.Tables;
import qfq.sql.type.JsonType;
import qfq.store.BrowserSession;
import qfq.store.Visit;

/** An account that may read and write rows sees neither the text of a view nor a trigger. */
class RowsOnlyAccountTest {
  @Test
  void itKnowsViewsAndJsonAndGetsAKeyFromATrigger() {
    TestEngine theirs = new TestEngine(1);
    String schema = theirs.query("SELECT DATABASE() AS name").get(0).get("name");
    theirs.execute(
        "CREATE TABLE Pass (id CHAR(9) PRIMARY KEY, doc JSON)",
        "CREATE TRIGGER pass BEFORE INSERT ON Pass FOR EACH ROW SET NEW.id = 'p-1'",
        "CREATE VIEW Passes AS SELECT * FROM Pass",
        "CREATE USER rows_only IDENTIFIED BY 'made-up'",
        "GRANT SELECT, INSERT, UPDATE, DELETE ON " + schema + ".* TO rows_only");
    String settings =
        theirs
            .asDatabase(2)
            .replaceFirst("USER=.*", "USER=rows_only")
            .replaceFirst("PASSWORD=.*", "PASSWORD=made-up");

    try (Visit visit = theirs.visit(settings, new BrowserSession())) {
      Table view = new Tables().get(visit.sql(), 2, "Passes", TestEngine.HERE);
      Table table = new Tables().get(visit.sql(), 2, "Pass", TestEngine.HERE);

      assertThat(view.columnNames()).containsExactly("id", "doc");
      assertThat(table.column("doc").orElseThrow().family()).isInstanceOf(JsonType.class);
      assertThat(Records.of(visit.sql(), table, TestEngine.HERE).insert(Map.of()).values())
          .containsEntry("id", "p-1");
    }
  }
}
