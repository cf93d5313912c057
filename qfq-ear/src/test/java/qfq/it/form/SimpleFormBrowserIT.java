package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.InBrowser;

@ExtendWith(InBrowser.class)
class SimpleFormBrowserIT {
  @BeforeEach
  void oneJar() {
    SimpleFormIT.fillShelves();
  }

  @Test
  void aVisitorEditsATalkOfTheDemoAndFindsItInTheList(Page page) {
    page.navigate("./");
    page.locator("tr:has-text('Berth planning') a[title=Edit]").click();
    page.getByLabel("Title").fill("Berth planning, <revised> & shorter");
    save(page);
    page.locator("[data-reference=close]").click();

    assertThat(page.locator("tr:has-text('Berth planning') b"))
        .hasText("Berth planning, <revised> & shorter");
  }

  @Test
  void everyElementSavesWhatItShows(Page page) {
    open(page, "#edit5");
    page.getByLabel("Shelf").selectOption("2");
    page.getByLabel("Grams").fill("250");
    page.getByLabel("glass").check();
    page.getByLabel("sweet").check();
    page.getByLabel("hot").check();
    page.getByLabel("Opened").check();
    page.getByLabel("Filled").fill("01.09.2026");
    page.locator(".ui-datepicker-trigger").click();
    page.locator(".ui-datepicker-calendar a:text-is('17')").click();
    page.getByLabel("Recipe").fill("Boil.\nWait.");
    save(page);
    assertThat(sql(SimpleFormIT.ROW + 5))
        .containsExactly("Plum & rum|2|250|glass|sweet,hot|1|2026-09-17|Boil.\nWait.|A1|house");

    page.getByLabel("sweet").uncheck();
    page.getByLabel("hot").uncheck();
    page.getByLabel("Opened").uncheck();
    page.getByLabel("Filled").fill("");
    page.locator(".qfq-notice").evaluate("notice => notice.remove()");
    page.getByLabel("Grams").press("Enter");
    page.locator(".qfq-notice").waitFor();
    page.waitForLoadState();
    assertThat(sql("SELECT tastes, opened, filled FROM Jar")).containsExactly("|0|null");
  }

  @Test
  void theBrowserChecksBeforeItSends(Page page) {
    open(page, "#edit5");
    page.route("**/qfq/jars*", route -> route.abort());
    page.getByLabel("Label").fill(" ");
    page.getByLabel("Grams").fill("many");
    page.getByLabel("Filled").fill("31.02.2026");
    page.locator("[data-reference=save]").click();

    assertThat(page.locator(".qfq-form-message")).containsText("Label, Grams, Filled");
    assertThat(page.locator("[data-name=grams] .qfq-field-error"))
        .hasText("Please enter a whole number.");
    assertThat(page.getByLabel("Label")).isFocused();
  }

  @Test
  void whatWasTypedOutlastsARefusalAndALostSession(Page page) {
    sql("UPDATE Jar SET label = 'Plum'");
    open(page, "a:text('New jar')");
    page.getByLabel("Label").fill("Plum");
    page.getByLabel("Recipe").fill("A long text");
    page.locator("[data-reference=save]").click();
    assertThat(page.locator("[data-name=label] .qfq-field-error"))
        .hasText("Another record already has this value.");

    page.context().clearCookies();
    page.getByLabel("Label").fill("Pear");
    save(page);

    assertThat(sql("SELECT recipe, batch FROM Jar WHERE label = 'Pear'"))
        .containsExactly("A long text|B7");
  }

  @Test
  void newThenDeleteLeadsBackToTheList(Page page) {
    open(page, "a:text('New jar')");
    page.getByLabel("Label").fill("Fig");
    save(page);
    page.locator("[data-reference=new]").click();
    assertThat(page.getByLabel("Label")).hasValue("");
    page.getByLabel("Label").fill("Date");
    save(page);
    page.locator("[data-reference=delete]").click();
    page.locator("dialog button[value=yes]").click();

    assertThat(page.locator("#edit6")).isVisible();
    assertThat(sql("SELECT label, batch FROM Jar ORDER BY JarId"))
        .containsExactly("Plum & rum|A1", "Fig|B7");
  }

  @Test
  void aDeleteLinkDeletesOnlyAfterAYes(Page page) {
    page.navigate("jars");
    page.locator("#delete5").click();
    page.locator("dialog button[value=no]").click();
    assertThat(sql("SELECT COUNT(*) FROM Jar")).containsExactly("1");

    page.locator("#delete5").click();
    page.locator("dialog button[value=yes]").click();

    assertThat(page.locator(".qfq-notice")).hasText("Deleted.");
    assertThat(sql("SELECT COUNT(*) FROM Jar")).containsExactly("0");
  }

  private static void open(Page page, String link) {
    page.navigate("jars");
    page.locator(link).click();
    page.locator(".qfq-form").waitFor();
    page.waitForLoadState();
  }

  private static void save(Page page) {
    page.locator("[data-reference=save]").click();
    page.locator(".qfq-notice").waitFor();
    page.waitForLoadState();
  }
}
