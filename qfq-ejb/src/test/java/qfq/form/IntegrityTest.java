package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.form.save.StaleRecord;
import qfq.form.save.Submission;
import qfq.store.BrowserSession;

/** A save changes what its sender may change and has seen, and nothing else. */
class IntegrityTest {
  private static final Bench BENCH =
      new Bench(
          """
          CREATE TABLE Claim (id INT AUTO_INCREMENT PRIMARY KEY, amount INT NOT NULL DEFAULT 0, code VARCHAR(20) NOT NULL DEFAULT '',
            status ENUM('approved', 'open') NOT NULL DEFAULT 'open', ticks INT NOT NULL DEFAULT 0)""",
          "CREATE TABLE Remark (id INT AUTO_INCREMENT PRIMARY KEY, claimId INT NOT NULL, text VARCHAR(20) NOT NULL)");
  private static final String REMARK_ACTION =
      """
      {"type": "afterSave", "parameter": ["slaveId = {{SELECT id FROM Remark WHERE claimId = {{r}} }}", "sqlHonorFormElements = remark",
       "sqlUpdate = {{UPDATE Remark SET text = '{{remark:F:all}}' WHERE id = {{slaveId:V}} }}",
       "sqlDelete = {{DELETE FROM Remark WHERE id = {{slaveId:V}} }}"]}""";

  @BeforeEach
  void twoClaims() {
    BENCH.execute(
        "REPLACE INTO Claim VALUES (1, 10, 'a', 'approved', 0), (2, 20, 'b', 'open', 0)",
        "REPLACE INTO Remark VALUES (1, 1, 'first')");
  }

  @Test
  void aValueForALockedElementUnlocksNoOther() {
    Form form =
        BENCH.form(
            "Claim",
            """
            {"name": "amount", "modeSql": "{{SELECT IF('{{status:FR:all}}' = 'approved', 'readonly', 'show')}}"},
            {"name": "status", "type": "select", "modeSql": "{{SELECT 'readonly'}}"}""");

    BENCH.save(form, "1", "status=open&amount=999");

    assertThat(claim("amount, status")).isEqualTo("10|approved");
  }

  @Test
  void anActionInAHiddenContainerDoesNotRun() {
    Form form =
        BENCH.form(
            "Claim",
            """
            {"name": "code"}, {"name": "box", "type": "fieldset", "feGroup": "admin"},
            {"type": "afterSave", "containerName_ff": "box", "parameter": "sqlAfter = {{DELETE FROM Remark}}"}""");

    BENCH.save(form, "1", "code=x");

    assertThat(BENCH.rows("SELECT text FROM Remark")).containsExactly("first");
  }

  @Test
  void whatARestClientLeavesOutStays() {
    Form form =
        BENCH.form(
            "Claim",
            """
            {"name": "amount"}, {"name": "code", "value": "{{SELECT UPPER('{{code:FE:all}}')}}"}, {"name": "remark"},"""
                + REMARK_ACTION);

    put(form, "amount=5");

    assertThat(claim("amount, code")).isEqualTo("5|A");
    assertThat(BENCH.rows("SELECT text FROM Remark")).containsExactly("first");
  }

  @Test
  void aChangedSlaveValueMakesASaveStale() {
    Form form =
        BENCH.form(
            "Claim",
            """
            {"name": "remark", "label": "Remark", "value": "{{SELECT text FROM Remark WHERE claimId = {{id:R}} }}"},"""
                + REMARK_ACTION);
    String version = BENCH.load(form, "1").version();
    save(form, "1", "remark=second", version);

    assertThatThrownBy(() -> save(form, "1", "remark=first", version))
        .hasMessageContaining("(Remark)");
    assertThat(BENCH.rows("SELECT text FROM Remark")).containsExactly("second");
  }

  @Test
  void ofFiftySavesFromOneVersionOneWins() {
    Form form = BENCH.form("Claim", "{\"name\": \"amount\"}");
    String version = BENCH.load(form, "1").version();

    List<String> outcomes =
        IntStream.range(100, 150)
            .mapToObj(
                amount ->
                    CompletableFuture.runAsync(
                            () -> save(form, "1", "amount=" + amount, version),
                            work -> new Thread(work).start())
                        .handle(
                            (saved, failure) ->
                                failure == null
                                    ? "" + amount
                                    : failure.getCause().getClass().getSimpleName()))
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();

    assertThat(outcomes)
        .filteredOn(outcome -> !outcome.equals("StaleRecord"))
        .containsExactly(claim("amount"));
  }

  @Test
  void onlyAVolatileColumnMayChangeUnderASave() {
    Form form =
        BENCH.form(
            "{\"tableName\": \"Claim\", \"parameter\": \"volatileColumns = ticks\", \"FormElement_ff\": [{\"name\": \"code\"}]}");
    String version = BENCH.load(form, "1").version();
    BENCH.execute("UPDATE Claim SET ticks = 7");

    save(form, "1", "code=x", version);

    assertThat(claim("code, ticks")).isEqualTo("x|7");
    assertThatThrownBy(() -> save(form, "1", "code=y", version)).isInstanceOf(StaleRecord.class);
  }

  @Test
  void anEmptyValueNeverBecomesTheFirstMemberOfAnEnum() {
    Form form =
        BENCH.form(
            "Claim",
            "{\"name\": \"status\", \"type\": \"select\", \"parameter\": \"emptyItemAtStart\"}");

    String key = BENCH.save(form, "0", "status=");

    assertThat(BENCH.rows("SELECT status FROM Claim WHERE id = " + key)).containsExactly("open");
    assertThat(BENCH.errors(form, key, "status=")).containsKey("status");
  }

  @Test
  void aMultiFormKeepsItsRowsApartAndDropsNoEdit() {
    Form form =
        BENCH.form(
            """
            {"tableName": "Claim", "multiSql": "{{!SELECT id FROM Claim WHERE id < 3 AND ticks = 0}}",
             "FormElement_ff": [{"name": "amount"}, {"name": "code", "type": "extra"}]}""");
    save(form, "0", "amount-1=11&amount-2=21", BENCH.load(form, "0").version());
    assertThat(BENCH.rows("SELECT amount, code FROM Claim WHERE id < 3"))
        .containsExactly("11|a", "21|b");
    String version = BENCH.load(form, "0").version();

    BENCH.execute("UPDATE Claim SET ticks = 1 WHERE id = 2");

    assertThatThrownBy(() -> save(form, "0", "amount-1=12&amount-2=22", version))
        .isInstanceOf(StaleRecord.class);
  }

  @Test
  void anItemWithACommaCanBeTickedAndUnticked() {
    Form form =
        BENCH.form(
            "Claim",
            "{\"name\": \"code\", \"type\": \"checkbox\", \"parameter\": [\"checkBoxMode = multi\", \"itemList = a,x\\\\, y\"]}");

    BENCH.save(form, "1", "code=a&code=x, y");
    assertThat(claim("code")).isEqualTo("a,x\\, y");
    BENCH.save(form, "1", "code=a");

    assertThat(claim("code")).isEqualTo("a");
  }

  @Test
  void aRestClientsNumberIsAnIdBeforeItIsALabel() {
    Form form =
        BENCH.form(
            "Claim",
            "{\"name\": \"amount\", \"parameter\": \"typeAheadSql = SELECT seq AS id, seq + 100 AS value FROM seq_1_to_200 WHERE seq + 100 LIKE ?\"}");

    put(form, "amount=150");

    assertThat(claim("amount")).isEqualTo("150");
  }

  private static void put(Form form, String query) {
    BENCH.save(
        new Submission(FormCall.ofRest(form, "1"), Bench.values(query), ""), new BrowserSession());
  }

  private static void save(Form form, String key, String query, String version) {
    BENCH.save(
        new Submission(new FormCall(form, key, true), Bench.values(query), version),
        new BrowserSession());
  }

  private static String claim(String columns) {
    return BENCH.rows("SELECT " + columns + " FROM Claim WHERE id = 1").get(0);
  }
}
