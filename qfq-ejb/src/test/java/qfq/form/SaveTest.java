package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qfq.form.definition.Form;
import qfq.form.load.FormLoader;
import qfq.form.lock.RecordLocked;
import qfq.form.record.FormCall;
import qfq.form.record.OpenRecord;
import qfq.form.row.StoredRecord;
import qfq.form.save.StaleRecord;
import qfq.form.save.Submission;
import qfq.store.BrowserSession;
import qfq.store.Visit;
import qfq.store.Visitor;

class SaveTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Pet (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40) NOT NULL, kind VARCHAR(40) NOT NULL)",
          "CREATE TABLE Seat (hall VARCHAR(9), place INT, guest VARCHAR(9) NOT NULL, PRIMARY KEY (hall, place))",
          "CREATE TABLE Land (code CHAR(2) PRIMARY KEY, name VARCHAR(20) NOT NULL)");
  private static final String NAME = "{\"name\": \"name\", \"label\": \"Name\"}";

  private final BrowserSession first = new BrowserSession();
  private final BrowserSession second = new BrowserSession();

  @BeforeEach
  void oneCat() {
    BENCH.execute(
        "DELETE FROM Pet", "DELETE FROM Dirty", "INSERT INTO Pet VALUES (1, 'Cat', 'old')");
  }

  @Test
  void compositeKeyNamesCreatesAndMovesARecord() {
    Form form =
        BENCH.form("Seat", "{\"name\": \"hall\"}, {\"name\": \"place\"}, {\"name\": \"guest\"}");
    String key = BENCH.save(form, "0", "hall=A,1&place=7&guest=x");
    assertThat(key).isEqualTo("A\\,1,7");
    assertThat(BENCH.save(form, key, "place=8")).isEqualTo("A\\,1,8");
    assertThat(BENCH.rows("SELECT * FROM Seat")).containsExactly("A,1|8|x");
    assertThatThrownBy(() -> BENCH.load(form, "A\\,1,8x")).hasMessageContaining("does not exist");
    assertThat(BENCH.errors(form, "0", "hall=A,1&place=8"))
        .containsValue("Another record already has this value.");
  }

  @Test
  void textKeyMustBeGiven() {
    Form form = BENCH.form("Land", "{\"name\": \"code\"}," + NAME);
    assertThat(BENCH.save(form, "0", "code=CH&name=x")).isEqualTo("CH");
    assertThatThrownBy(() -> BENCH.save(form, "0", "code=&name=y"))
        .hasMessage("A new record needs a value for code.");
  }

  @Test
  void sameRequestTwiceAtOnceMakesOneRecord() {
    Submission submission =
        new Submission(
            new FormCall(BENCH.form("Pet", NAME), "0", true),
            Bench.values("name=Twin"),
            "",
            "tab",
            Map.of());
    CompletableFuture<String> other =
        CompletableFuture.supplyAsync(() -> BENCH.save(submission, first));
    assertThat(BENCH.save(submission, first)).isEqualTo(other.join());
    assertThat(BENCH.rows("SELECT COUNT(*) FROM Pet WHERE name = 'Twin'")).containsExactly("1");
  }

  @Test
  void hiddenRequiredElementNeitherBlocksNorChanges() {
    Form form =
        BENCH.form(
            "Pet",
            NAME
                + """
        , {"name": "kind", "mode": "required", "modeSql": "{{SELECT IF('{{name:FR:all}}' = 'Dog', 'hidden', 'required')}}"}""");
    BENCH.save(form, "1", "name=Dog&kind=");
    assertThat(BENCH.rows("SELECT name, kind FROM Pet")).containsExactly("Dog|old");
    assertThat(BENCH.errors(form, "1", "name=Cat&kind=")).containsOnlyKeys("kind");
  }

  @Test
  void feGroupKeepsOthersFromSeeingAndWriting() {
    Form form = BENCH.form("Pet", "{\"name\": \"kind\", \"feGroup\": \"vets\"}");
    Submission submission =
        new Submission(new FormCall(form, "1", true), Bench.values("kind=new"), "");
    BENCH.save(submission, first);
    assertThat(BENCH.load(form, "1").fields()).isEmpty();
    assertThat(BENCH.rows("SELECT kind FROM Pet")).containsExactly("old");
    second.signIn(new Visitor(2, "vet", "", Map.of(5L, "vets")));
    BENCH.save(submission, second);
    assertThat(BENCH.rows("SELECT kind FROM Pet")).containsExactly("new");
  }

  @Test
  void restIgnoresPermitsAndTheElementsValueWins() {
    Form form =
        BENCH.form(
            """
        {"tableName": "Pet", "permitEdit": "never", "FormElement_ff": [{"name": "name"}, {"name": "kind", "value": "fixed"}]}""");
    BENCH.save(new Submission(FormCall.ofRest(form, "1"), Bench.values("kind=mine"), ""), first);
    assertThat(BENCH.rows("SELECT name, kind FROM Pet")).containsExactly("Cat|fixed");
  }

  @Test
  void staleSaveIsRefusedByVersionAndByTag() {
    Form form = BENCH.form("Pet", NAME);
    FormCall call = new FormCall(form, "1", true);
    StoredRecord loaded;
    try (Visit visit = BENCH.visit()) {
      loaded = new FormLoader().read(call, visit, OpenRecord::record);
    }
    BENCH.save(new Submission(call, Bench.values("name=Dog"), loaded.tag()), first);
    assertThatThrownBy(() -> BENCH.save(new Submission(call, Map.of(), loaded.tag()), first))
        .isInstanceOf(StaleRecord.class);
    assertThatThrownBy(() -> BENCH.save(new Submission(call, Map.of(), loaded.version()), first))
        .hasMessageContaining("(Name)");
  }

  @Test
  void exclusiveLockBlocksEveryOtherWriterUntilItsHolderSaves() {
    FormCall call = call("exclusive");
    lock(call, first);
    assertThatThrownBy(() -> lock(call, second)).isInstanceOf(RecordLocked.class);
    for (FormCall other : List.of(call, call("none"), FormCall.ofRest(call.form(), "01"))) {
      assertThatThrownBy(() -> BENCH.save(new Submission(other, Map.of(), ""), second))
          .isInstanceOf(RecordLocked.class);
    }
    try (Visit visit = BENCH.visit()) {
      assertThatThrownBy(() -> BENCH.saver().delete(call, visit)).isInstanceOf(RecordLocked.class);
    }
    BENCH.save(new Submission(call, Map.of(), "", "tab", Map.of()), first);
    assertThat(lock(call, second)).isEmpty();
  }

  @Test
  void advisoryLockWarnsAndAnExpiredOneIsGone() {
    FormCall call = call("advisory");
    lock(call, first);
    assertThat(lock(call, second).orElseThrow()).contains("editing this record too");
    assertThat(BENCH.save(new Submission(call, Map.of(), ""), second)).isEqualTo("1");
    BENCH.execute("UPDATE Dirty SET expire = NOW() - INTERVAL 1 SECOND");
    assertThat(lock(call("none"), new BrowserSession())).isEmpty();
    assertThat(BENCH.rows("SELECT * FROM Dirty")).isEmpty();
  }

  private static FormCall call(String dirtyMode) {
    return new FormCall(
        BENCH.form("{\"tableName\": \"Pet\", \"dirtyMode\": \"" + dirtyMode + "\"}"), "1", true);
  }

  private static Optional<String> lock(FormCall call, BrowserSession session) {
    try (Visit visit = BENCH.visit("", session)) {
      return BENCH.saver().lock(call, "", "tab", visit);
    }
  }
}
