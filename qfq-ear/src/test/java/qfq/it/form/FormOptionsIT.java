package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.InBrowser;
import qfq.it.harness.Visitor;

/** Layout keys, buttons, forwarding and the global mode. */
@ExtendWith(InBrowser.class)
class FormOptionsIT {
  @BeforeEach
  void oneRentedLocker() {
    sql("DELETE FROM Dirty");
    sql("REPLACE INTO Locker (id, owner, rented, origin) VALUES (1, 'Ann', 'yes', '1')");
  }

  @Test
  void theKeyboardAloneFillsAndSubmitsAndTheFormForwards(Page page) {
    open(page, "Open");
    assertThat(page.locator(".qfq-form-title")).hasText("Desk (1)");
    assertThat(
            page.locator(
                ".col-md-8 .qfq-color-blue-2 fieldset #above + * #around[title=Ann] [data-reference=who]"))
        .hasValue("Ann");
    List.of("Space", "Tab", "Tab", "Space", "Tab", "Enter").forEach(page.keyboard()::press);
    page.keyboard().type("Operations,");
    List.of("Enter", "Tab", "Enter").forEach(page.keyboard()::press);

    assertThat(page.locator("#last")).hasText("Ann");
    assertThat(sql("SELECT extras, origin FROM Locker")).containsExactly("hook,lamp|3");
  }

  @Test
  void closingOffersToSaveAndThenForwards(Page page) {
    open(page, "Open");
    page.getByLabel("Owner").fill("");
    page.locator("[data-reference=save]").click();
    assertThat(page.locator("[data-name=owner] .qfq-field-error")).hasText("Needed.");
    page.getByLabel("Owner").fill("Bo");
    page.locator("[data-reference=close]").click();
    page.locator("dialog button[value=SAVE]").click();
    assertThat(page.locator("#last")).hasText("Bo");

    open(page, "Open");
    page.locator("[data-reference=close]").click();
    assertThat(page.locator("#last")).hasText("Bo");
  }

  @Test
  void theExtraDeleteFormDecidesAboutADeletion(Page page) {
    open(page, "Open");
    page.locator("[data-reference=delete]").click();
    page.locator("dialog button[value=yes]").click();
    assertThat(page.locator(".qfq-form-message")).hasText("Ann still rents it.");
    assertThat(sql("SELECT COUNT(*) FROM Locker")).containsExactly("1");
  }

  @Test
  void aReadonlyFormHasNoSaveAndRefusesOne() {
    Visitor visitor = new Visitor();
    Element form =
        visitor
            .get(visitor.get("locker-desk").html().expectFirst("a:contains(Look)").attr("href"))
            .html()
            .expectFirst(".qfq-form");
    assertThat(
            form.select(
                "[data-reference=save], [data-reference=delete], [name=owner]:not([readonly])"))
        .isEmpty();
    assertThat(visitor.submit(form, Map.of("qfq:form:save", "", "owner", "Eve")).status())
        .isEqualTo(403);
    assertThat(sql("SELECT owner FROM Locker")).containsExactly("Ann");
  }

  @Test
  void aScriptsRequestNeedsTheCsrfToken() {
    Visitor visitor = new Visitor();
    String ticket = visitor.get("lockers").html().select("[name=_form]").val();
    assertThat(visitor.post("_form", Map.of("_do", "lock", "_form", ticket, "_tab", "a")).body())
        .contains("problem", "expired");
    assertThat(sql("SELECT * FROM Dirty")).isEmpty();
  }

  @Test
  void theLanguageReachesButtonsPickerAndTheServersMessages(Page page) {
    sql("UPDATE Locker SET until = '2028-03-01'");
    page.navigate("lockers?L=1");
    assertThat(page.locator("[data-reference=close]")).hasText("Schliessen");
    page.locator(".qfq-more summary").click();
    page.locator(".qfq-more button").click();

    page.getByLabel("Auswählen").first().click();
    assertThat(page.locator(".p-datepicker-panel .ui-datepicker-month option:checked"))
        .hasText("Mär");
    page.locator(".ui-datepicker-calendar a:text-is('17')").click();
    assertThat(page.locator("button.changed")).isVisible();
    page.locator("[data-reference=save]").click();
    assertThat(page.locator(".qfq-notice")).hasText("Gespeichert.");
  }

  private static void open(Page page, String link) {
    page.navigate("locker-desk");
    page.locator("a:text-is('" + link + "')").click();
    page.locator(".qfq-form").waitFor();
    page.waitForLoadState();
  }
}
