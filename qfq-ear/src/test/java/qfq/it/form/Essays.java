package qfq.it.form;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import qfq.it.harness.App;

/** The rows and the forms that the tests of unsaved changes share. */
final class Essays {
  private Essays() {}

  static void reset() {
    List.of(
            "DELETE FROM Dirty",
            "TRUNCATE Essay",
            "TRUNCATE Footnote",
            "TRUNCATE EssayReader",
            "INSERT INTO Essay (name, net, gross) VALUES ('start', 1, 2)",
            "INSERT INTO Footnote VALUES (1, 1), (2, 1)",
            "INSERT INTO EssayReader VALUES (1, 1, 1), (2, 1, 2)")
        .forEach(App::sql);
  }

  /** The link is a form's name and a key, as {@code essay 1}. */
  static void open(Page page, String link) {
    page.navigate("essays?sit=1");
    page.locator("a:text-is('" + link + "')").click();
    page.locator(".qfq-form").waitFor();
    page.waitForLoadState();
  }

  static Locator input(Page page, String name) {
    return page.locator(".qfq-field [data-reference='" + name + "']");
  }

  static void pressSave(Page page) {
    page.locator("[data-reference=save]").click();
  }

  static void save(Page page) {
    pressSave(page);
    awaitSaved(page);
  }

  static void awaitSaved(Page page) {
    page.locator(".qfq-notice:text('Saved.')").waitFor();
    page.waitForLoadState();
  }
}
