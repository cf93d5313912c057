package qfq.it.admin;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import qfq.it.harness.InBrowser;
import qfq.it.harness.TestServer;

/** A browser tab of {@code admin}, in the words of the manual. */
record AdminTab(Page page) {
  AdminTab {
    InBrowser.signIn(page, TestServer.ADMIN, TestServer.ADMIN_PASSWORD);
  }

  /** Follows links, one after the other. */
  void choose(String... links) {
    for (String link : links) {
      follow(page.locator("a:text-is('" + link + "'), a:has(> :text-is('" + link + "'))").last());
    }
  }

  void press(String button) {
    follow(
        page.getByRole(
            AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button).setExact(true)));
  }

  /** Clicks, and waits for the next page with its scripts. */
  void follow(Locator target) {
    page.waitForLoadState();
    page.evaluate("document.documentElement.dataset.left = 1");
    target.click();
    page.locator("html:not([data-left])").waitFor();
    page.waitForLoadState();
  }

  Locator input(String name) {
    return page.locator(".qfq-field [data-reference='" + name + "']");
  }

  void pill(String label) {
    page.locator(".qfq-pills button:text-is('" + label + "')").click();
  }

  void save() {
    follow(page.locator("[data-reference=save]"));
  }

  void editRow(String text) {
    follow(page.locator("tbody tr:has-text('" + text + "') a").first());
  }

  void type(String source) {
    page.locator(".CodeMirror").click();
    page.keyboard().press("Control+a");
    page.keyboard().insertText(source);
  }

  Locator main() {
    return page.locator("main");
  }
}
