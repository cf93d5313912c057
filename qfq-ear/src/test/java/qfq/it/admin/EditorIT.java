package qfq.it.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Page;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.it.harness.Visitor;

@ExtendWith(InBrowser.class)
class EditorIT {
  @AfterEach
  void removeWhatWasMade() {
    sql(
        "DELETE Form, FormElement FROM Form LEFT JOIN FormElement ON formId = Form.id WHERE Form.name LIKE 'edited%'");
    sql("DELETE FROM fe_users WHERE username = 'newcomer'");
  }

  @Test
  void aFormIsBuiltSortedPreviewedCopiedAndDeleted(Page page) {
    AdminTab admin = new AdminTab(page);
    admin.choose("Admin", "Forms", "New form");
    admin.input("name").fill("edited");
    admin.input("tableName").fill("Talk");
    admin.save();

    admin.follow(page.locator("[data-action=new]"));
    admin.input("name").fill("trackId");
    admin.input("label").fill("Which track");
    assertThat(admin.input("sql1")).isHidden();
    admin.input("type").selectOption("select");
    admin.input("sql1").fill("{{!SELECT id, nam FROM Track}}");
    admin.pill("Parameters");
    page.locator("[data-qfq-key]:text-is('emptyItemAtStart')").click();
    admin.save();
    assertThat(page.locator(".qfq-finding")).containsText("Unknown column 'nam'");
    admin.pill("Basics");
    admin.input("sql1").fill("{{!SELECT id, name FROM Track}}");
    admin.save();
    admin.follow(page.locator("[data-reference=new]"));
    admin.input("name").fill("title");
    admin.save();
    assertThat(elements("edited")).containsExactly("trackId|10|emptyItemAtStart =", "title|20|");

    page.navigate("admin/forms?edit=edited");
    page.locator(".qfq-dnd-handle").last().press("ArrowUp");
    App.eventually(() -> assertThat(elements("edited").get(0)).isEqualTo("title|10|"));
    admin.choose("Preview");
    assertThat(page.getByLabel("Which track")).isVisible();
    admin.choose("Edit form", "Copy");
    admin.press("Save");
    assertThat(elements("editedCopy")).isEqualTo(elements("edited"));

    admin.choose("Editor");
    page.locator("[data-reference=delete]").click();
    admin.follow(page.locator("dialog [value=yes]"));
    assertThat(sql("SELECT COUNT(*) FROM FormElement WHERE formId NOT IN (SELECT id FROM Form)"))
        .containsExactly("0");
    assertThat(
            sql(
                "SELECT removed, feUser FROM QfqHistory WHERE path = 'forms/editedCopy.json' ORDER BY id DESC LIMIT 1"))
        .containsExactly("1|admin");
  }

  @Test
  void anAccountIsMadeAndAnAdminCannotLockThemselvesOut(Page page) {
    AdminTab admin = new AdminTab(page);
    admin.choose("Admin", "Accounts", "New account");
    admin.input("username").fill("admin");
    admin.input("newPassword").fill("a long & odd word");
    page.locator("[data-reference=save]").click();
    assertThat(admin.main()).containsText("This name is taken.");
    admin.input("username").fill("newcomer");
    admin.save();
    Visitor newcomer = new Visitor();
    newcomer.signIn("newcomer", "a long & odd word");
    assertThat(newcomer.get("admin").status()).isEqualTo(403);
    assertThat(
            sql("SELECT formData FROM FormSubmitLog WHERE formName = 'admin/account'").toString())
        .contains("newcomer")
        .doesNotContain("odd word");

    admin.follow(page.locator("main a:text-is('admin')").last());
    page.getByLabel("Disabled").last().check();
    page.locator("[data-reference=save]").click();
    assertThat(admin.main()).containsText("You would lock yourself out.");
    assertThat(sql("SELECT disable FROM fe_users WHERE username = 'admin'")).containsExactly("0");
  }

  @Test
  void aFailedMailIsTriedAgainAndALockReleased(Page page) {
    sql("REPLACE INTO MailLog (id, subject) VALUES (7000, '<i>Lost</i>')");
    sql(
        "REPLACE INTO QfqOutbox (id, mailLogId, file, status, nextAttempt) VALUES (7000, 7000, 'none', 'failed', '2001-01-01')");
    sql(
        "INSERT INTO Dirty (tableName, recordId, expire) VALUES ('Held', '1', NOW() + INTERVAL 1 HOUR)");
    AdminTab admin = new AdminTab(page);
    admin.choose("Admin", "Mail", "Failed");
    admin.editRow("<i>Lost</i>");
    admin.save();
    assertThat(sql("DELETE FROM QfqOutbox WHERE id = 7000 RETURNING YEAR(nextAttempt) > 2001"))
        .containsExactly("1");
    sql("DELETE FROM MailLog WHERE id = 7000");

    admin.choose("Locks");
    page.locator("tr:has-text('Held') a").click();
    admin.follow(page.locator("dialog [value=yes]"));
    assertThat(sql("SELECT id FROM Dirty WHERE tableName = 'Held'")).isEmpty();
  }

  private static List<String> elements(String form) {
    return sql(
        "SELECT e.name, ord, e.parameter FROM FormElement e JOIN Form f ON f.id = formId WHERE f.name = '"
            + form
            + "' ORDER BY ord");
  }
}
