package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;
import static qfq.it.harness.App.sql;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;

/** The demo's workshops, and a form for what they leave out, in the browser. */
@ExtendWith(InBrowser.class)
class FullFormIT {
  @BeforeEach
  void oneWorkshopAndOneLocker() {
    List.of(
            "DELETE FROM Dirty",
            "DELETE FROM Exercise WHERE workshopId > 3",
            "DELETE FROM Workshop WHERE id > 3",
            "INSERT INTO Workshop (id, ord, title, room) VALUES (9, 90, 'Knots', 'Deck')",
            "INSERT INTO Supply VALUES (91, 9, 'Rope'), (92, 9, 'Tar'), (93, 9, 'Wax')",
            "INSERT INTO Exercise VALUES (91, 9, 1, 'Loop', 5), (92, 9, 2, 'Bend', 5), (93, 9, 3, 'Hitch', 5)",
            "REPLACE INTO Locker (id, owner, code) VALUES (1, 'Ann', 'old')")
        .forEach(App::sql);
  }

  @Test
  void typeaheadTagsEditorAndDependentListAreSaved(Page page) {
    openKnots(page);
    input(page, "leaderId").fill("O'Dow");
    page.locator("[role=option]:text('Liam')").waitFor();
    page.keyboard().press("ArrowDown");
    page.keyboard().press("Enter");
    input(page, "topics").fill("joi");
    page.locator("[role=option]:text('Joins')").click();
    input(page, "topics").pressSequentially("Sails,");
    page.getByLabel("Expert").check();
    input(page, "trackId").selectOption("1");
    String talk = sql("SELECT MIN(id) FROM Talk WHERE trackId = 1").get(0);
    input(page, "talkId").selectOption(talk);
    page.frameLocator(".tox-edit-area iframe").locator("body").pressSequentially("Pull & hold");
    assertAccessible(page);
    save(page);

    assertThat(sql("SELECT leaderId, level, talkId, description FROM Workshop WHERE id = 9"))
        .containsExactly("12|Expert|" + talk + "|<p>Pull &amp; hold</p>");
    assertThat(page.locator(".qfq-tag")).hasText(new String[] {"Joins", "Sails"});
    assertThat(input(page, "leaderId")).hasValue("Liam O'Dowling");
  }

  @Test
  void timesNumbersAndCopiesAreSavedAndAFailedFieldsPillOpens(Page page) {
    openKnots(page);
    pill(page, "Arrangements");
    input(page, "starts").fill("12.5.2027 9:05");
    input(page, "ends").fill("11:00");
    page.locator("[data-name=ends] .ui-datepicker-trigger").click();
    page.locator(".p-datepicker-panel:visible .ui-hour-picker .ui-picker-up").click();
    assertThat(input(page, "ends")).hasValue("12:00");
    page.locator("legend").click();
    assertThat(input(page, "fee")).not().isEditable();
    page.locator("[data-qfq-extra=lock]").click();
    input(page, "fee").fill(" 12,5 ");
    page.locator(".qfq-copy:has([name=item2]) [data-qfq-copy]").click();
    page.locator("[data-qfq-copy=add]").click();
    page.keyboard().type("Twine");
    input(page, "room").fill("");
    page.getByLabel("Online").check();
    assertThat(input(page, "room")).isHidden();
    assertAccessible(page);
    pill(page, "About");
    page.locator("[data-reference=save]").click();
    assertThat(input(page, "link")).isFocused();
    page.keyboard().type("https://example.org/knots");
    save(page);

    assertThat(input(page, "link")).isVisible();
    assertThat(sql("SELECT starts, ends, fee, room FROM Workshop WHERE id = 9"))
        .containsExactly("2027-05-12 09:05:00|12:00:00|12.50|Deck");
    assertThat(sql("SELECT LEAST(id, 94), item FROM Supply WHERE workshopId = 9 ORDER BY id"))
        .containsExactly("91|Rope", "93|Wax", "94|Twine");
  }

  @Test
  void subrecordRowsAreSortedAddedAndDeleted(Page page) {
    openKnots(page);
    pill(page, "Agenda");
    Locator titles = page.locator(".qfq-subrecord tbody td:nth-child(2)");
    page.locator("[data-dnd-id='91'] td:nth-child(2)").dragTo(page.locator("[data-dnd-id='93']"));
    assertThat(titles).hasText(new String[] {"Bend", "Hitch", "Loop"});
    page.locator("[data-dnd-id='93'] .qfq-dnd-handle").press("ArrowUp");
    assertThat(titles).hasText(new String[] {"Hitch", "Bend", "Loop"});
    assertAccessible(page);
    page.locator("[data-action=new]").click();
    page.waitForSelector("[data-form=exercise]");
    page.waitForLoadState();
    page.keyboard().type("Splice");
    page.locator("[data-reference=save]").dblclick();
    page.locator("[data-dnd-id='92'] [data-action=delete]").click();
    page.locator("dialog button[value=yes]").click();

    assertThat(titles).hasText(new String[] {"Hitch", "Loop", "Splice"});
  }

  @Test
  void aReportsRowsAreSortedByKeyboard(Page page) {
    page.navigate("workshops");
    page.locator("[data-dnd-id='9']").press("ArrowUp");
    eventually(
        () -> assertThat(sql("SELECT ord FROM Workshop WHERE id = 9")).containsExactly("30"));
  }

  @Test
  void aMultiFormSavesAllRowsOrNoneAndACopyTakesItsChildren(Page page) {
    page.navigate("workshops");
    page.getByText("Seats and fees").click();
    page.waitForLoadState();
    input(page, "seats-9").fill("7");
    input(page, "fee-1").fill("1.234");
    page.locator("[data-reference=save]").click();
    assertThat(page.locator("[data-name=fee-1] .qfq-field-error")).containsText("2 after it");
    assertThat(sql("SELECT seats FROM Workshop WHERE id = 9")).containsExactly("20");
    assertAccessible(page);
    input(page, "fee-1").fill("45");
    save(page);

    page.navigate("workshops");
    page.locator("a:text-is('Copy')").click();
    page.waitForLoadState();
    input(page, "idSrc").selectOption("9");
    input(page, "newTitle").fill("More knots");
    save(page);
    assertThat(page.locator(".qfq-form-title")).hasText("More knots");
    assertThat(
            sql(
                "SELECT seats, COUNT(*) FROM Workshop w JOIN Exercise ON workshopId = w.id WHERE w.title = 'More knots'"))
        .containsExactly("7|3");
  }

  @Test
  void anUpdateKeepsTextAndFocusAndBringsInAPill(Page page) {
    page.navigate("lockers");
    assertThat(input(page, "owner")).isFocused();
    input(page, "owner").fill("<Bo>");
    page.keyboard().press("Tab");
    page.keyboard().type("half a th");
    assertThat(page.locator("[data-name=greeting]")).hasText("For <Bo> Hello <Bo>");
    page.keyboard().type("ought");
    assertThat(input(page, "remark")).hasValue("half a thought");
    assertThat(page.locator("body")).hasAttribute("data-owner", "<Bo>");
    page.locator("[rel=next]").click();
    assertThat(page.locator(".qfq-subrecord tbody td")).hasText(new String[] {"3", "4"});
    input(page, "extras").selectOption(new String[] {"hook", "lamp"});
    page.getByLabel("Rented").check();
    assertThat(page.locator(".qfq-more button")).hasText("Rental");
    input(page, "code").fill("s3cret&");
    page.locator("button.changed:has-text('Keep')").click();
    assertThat(page.locator(".qfq-form-message")).containsText("Code (again), Until");
    input(page, "codeRETYPE").fill("s3cret&");
    assertAccessible(page);
    page.locator(".qfq-more summary").click();
    pill(page, "Rental");
    input(page, "until").fill("1.2.2028");
    save(page);

    assertThat(sql("SELECT * FROM Locker"))
        .containsExactly("1|&lt;Bo&gt;|s3cret&|hook,lamp|yes|2028-02-01|was Ann");
    assertThat(page.content() + sql("SELECT formData FROM FormSubmitLog")).doesNotContain("s3cret");
  }

  @Test
  void theFirstEditLocksAndClosingAsksAndReleases(Page page) {
    page.navigate("lockers");
    input(page, "remark").fill("mine");
    eventually(
        () -> assertThat(sql("SELECT tableName, recordId FROM Dirty")).containsExactly("Locker|1"));
    try (BrowserContext session =
        page.context().browser().newContext(new Browser.NewContextOptions())) {
      Page other = session.newPage();
      other.navigate(page.url());
      input(other, "owner").fill("Cy");
      assertThat(other.locator(".qfq-form-message")).containsText("Someone else is editing");

      page.locator("[data-reference=close]").click();
      page.locator("dialog button[value=CANCEL]").click();
      assertThat(input(page, "remark")).hasValue("mine");
      page.locator("[data-reference=close]").click();
      page.locator("dialog button[value=DISCARD]").click();
      eventually(() -> assertThat(sql("SELECT * FROM Dirty")).isEmpty());
      save(other);
    }
    assertThat(sql("SELECT owner, code FROM Locker")).containsExactly("Cy|old");
  }

  private static Locator input(Page page, String name) {
    return page.locator(".qfq-field [data-reference='" + name + "']");
  }

  private static void pill(Page page, String label) {
    page.locator(".qfq-pills button:text-is('" + label + "')").click();
  }

  private static void openKnots(Page page) {
    page.navigate("workshops");
    page.locator("tr:has-text('Knots') a").click();
    page.locator(".tox-edit-area iframe").waitFor();
  }

  private static void save(Page page) {
    page.locator("[data-reference=save]").click();
    page.locator(".qfq-notice").waitFor();
    page.waitForLoadState();
  }

  private static void assertAccessible(Page page) {
    // Its legacy mode opens no second page, which a test's one tab would not expect.
    assertThat(
            new AxeBuilder(page)
                    .include(".qfq-form")
                    .exclude(".tox-edit-area iframe")
                    .setLegacyMode(true)
                    .analyze()
                    .getViolations()
                    .stream()
                    .filter(rule -> Set.of("serious", "critical").contains(rule.getImpact()))
                    .map(rule -> rule.getId() + ": " + rule.getNodes().get(0).getHtml()))
        .isEmpty();
  }
}
