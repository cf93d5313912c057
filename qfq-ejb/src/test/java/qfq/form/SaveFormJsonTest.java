package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.app.History;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.form.save.Submission;
import qfq.page.FormJsonTarget;
import qfq.store.BrowserSession;
import qfq.store.Facilities;
import qfq.store.Visit;
import qfq.store.Visitor;

class SaveFormJsonTest {
  private static final Visitor ADMIN = new Visitor(1, "admin", "", Map.of(1L, "admin"));
  private static final Bench BENCH =
      new Bench("CREATE TABLE Draft (id INT AUTO_INCREMENT PRIMARY KEY)");

  private final Form form =
      BENCH.form(
          "Draft",
          """
      {"name": "json"},
      {"type": "afterSave", "parameter": ["saveFormJson = {{json:F}}", "saveFormJsonName = target"]}""");

  @Test
  void overwritesTheFormAndTheHistoryKeepsBothVersions() {
    save("{\"title\": \"A & B\"}", ADMIN);
    save("{\"title\": \"{{x}}\", \"FormElement_ff\": [{\"name\": \"a\"}]}", ADMIN);
    assertThat(BENCH.rows("SELECT title, e.name FROM Form f JOIN FormElement e ON formId = f.id"))
        .containsExactly("{{x}}|a");
    assertThat(BENCH.rows("SELECT JSON_VALUE(content, '$.title') FROM QfqHistory ORDER BY id"))
        .containsExactly("A & B", "{{x}}");
  }

  @Test
  void brokenJsonIsRefused() {
    assertThatThrownBy(() -> save("{\"titel\": \"\"}", ADMIN))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("Did you mean \"title\"?");
  }

  @Test
  void onlyAnAdminMay() {
    assertThatThrownBy(() -> save("{}", Visitor.ANONYMOUS))
        .hasMessage("Only an admin may change a form.");
  }

  private void save(String json, Visitor visitor) {
    BrowserSession session = new BrowserSession();
    session.signIn(visitor);
    try (Visit visit = BENCH.visit("", session)) {
      visit.offer(new Facilities(List.of(new FormJsonTarget())));
      BENCH
          .saver()
          .save(
              new Submission(new FormCall(form, "0", true), Map.of("json", List.of(json)), ""),
              visit);
      new History(visit.sql()).record("test", "");
    }
  }
}
