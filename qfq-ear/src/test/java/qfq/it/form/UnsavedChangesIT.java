package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.form.Essays.awaitSaved;
import static qfq.it.form.Essays.input;
import static qfq.it.form.Essays.open;
import static qfq.it.form.Essays.save;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.InBrowser;

/** What was typed outlasts Back, a slow update and a deleted row, and overwrites nothing newer. */
@ExtendWith(InBrowser.class)
class UnsavedChangesIT {
  private static final String LINKS = "SELECT id, essayId, readerId FROM EssayReader ORDER BY id";

  @BeforeEach
  void oneEssay() {
    Essays.reset();
  }

  @Test
  void backShowsTheNewerValuesAndASaveKeepsThem(Page page) {
    open(page, "essayDone 1");
    input(page, "name").fill("mine");
    input(page, "net").selectOption("2");
    save(page);
    sql("UPDATE Essay SET name = 'newer', net = 3");

    page.goBack();

    assertThat(input(page, "name")).hasValue("newer");
    assertThat(input(page, "net")).hasValue("3");
    save(page);
    assertThat(sql("SELECT name, net FROM Essay")).containsExactly("newer|3");
  }

  @Test
  void textThatBackRestoresCountsAsChangedUntilTheRecordChanges(Page page) {
    page.onDialog(Dialog::accept);
    open(page, "essayDone 1");
    input(page, "name").fill("draft");
    page.navigate("essays");

    page.goBack();

    assertThat(input(page, "name")).hasValue("draft");
    page.locator("[data-reference=close]").click();
    page.locator("dialog button[value=CANCEL]").click();
    page.navigate("essays");
    sql("UPDATE Essay SET name = 'newer'");
    page.goBack();
    assertThat(input(page, "name")).hasValue("newer");
  }

  @Test
  void enterWaitsForTheUpdateAndStaysOnTheForm(Page page) {
    open(page, "essay 1");
    List<Route> updates = new ArrayList<>();
    page.route(
        "**/_form*",
        route -> {
          if (updates.size() < 2 && route.request().postData().contains("_do=update")) {
            updates.add(route);
          } else {
            route.resume();
          }
        });

    input(page, "net").fill("50");
    input(page, "net").press("Enter");
    page.waitForCondition(() -> updates.size() == 1);
    updates.get(0).abort();
    page.waitForCondition(() -> updates.size() == 2);
    updates.get(1).resume();

    awaitSaved(page);
    assertThat(sql("SELECT net, gross FROM Essay")).containsExactly("50|100");
    assertThat(input(page, "gross")).hasValue("100");
  }

  @Test
  void deletingARowDrawsItsListAlone(Page page) {
    open(page, "essay 1");
    input(page, "name").fill("typed");

    deleteRow(page, 1);
    assertThat(page.locator(".qfq-subrecord tbody tr")).hasText(new String[] {"2"});
    page.context().clearCookies();
    page.waitForResponse(
        answer -> String.valueOf(answer.request().postData()).contains("_do=update"),
        () -> deleteRow(page, 2));
    assertThat(page.locator(".qfq-form-message")).containsText("press the button again");
    assertThat(page.locator(".qfq-form[aria-busy]")).hasCount(0);
    deleteRow(page, 2);

    assertThat(page.locator(".qfq-subrecord tbody tr")).hasCount(0);
    save(page);
    assertThat(sql("SELECT name, (SELECT COUNT(*) FROM Footnote) FROM Essay"))
        .containsExactly("typed|0");
  }

  @Test
  void tagsOfTheSameLabelStayApart(Page page) {
    open(page, "essay 1");
    input(page, "name").fill("typed");
    save(page);
    assertThat(sql(LINKS)).containsExactly("1|1|1", "2|1|2");
    assertThat(sql("SELECT formData FROM FormSubmitLog ORDER BY id DESC LIMIT 1").get(0))
        .contains("\"Ann Lee, Ann Lee\"");

    open(page, "essay 1");
    page.locator(".qfq-tag").first().click();
    input(page, "readers").fill("Bo");
    page.locator("[role=option]").click();
    save(page);
    open(page, "essay 0");
    input(page, "readers").fill("Ann");
    page.locator("[role=option]").nth(1).click();
    save(page);

    assertThat(sql(LINKS)).containsExactly("2|1|2", "3|1|3", "4|2|2");
  }

  private static void deleteRow(Page page, int id) {
    page.locator("[data-dnd-id='" + id + "'] [data-action=delete]").click();
    page.locator("dialog button[value=yes]").click();
  }
}
