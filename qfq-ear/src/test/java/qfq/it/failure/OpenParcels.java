package qfq.it.failure;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import qfq.it.harness.Chromium;

/**
 * A signed-in browser with unsaved work in two tabs: one locks a parcel, the other has a new one.
 */
final class OpenParcels implements AutoCloseable {
  private final Chromium chromium = new Chromium();
  private final BrowserContext session = chromium.browser().newContext();
  private final Page newParcel = session.newPage();

  OpenParcels(Depot depot, String lockedLabel, String newLabel) {
    newParcel.navigate(depot.url() + "login");
    newParcel.locator("[name=username]").fill(Depot.USER);
    enterPassword();
    newParcel.getByText("Sign out").waitFor();
    Page locking = session.newPage();
    open(locking, depot.url() + "find?label=" + lockedLabel);
    locking.waitForResponse("**/_form*", () -> locking.locator("[name=label]").fill("given up"));
    open(newParcel, depot.url() + "find");
    newParcel.locator("[name=label]").fill(newLabel);
    newParcel
        .locator("[type=file]")
        .setInputFiles(
            new FilePayload("a.txt", "text/plain", Clerk.contents(newLabel).getBytes(UTF_8)));
    newParcel.waitForCondition(
        () -> !newParcel.locator("[name=pathFileName]").inputValue().isEmpty());
  }

  void signInAgainAndSaveTheNewOne() {
    newParcel.locator("[data-reference=save]").click();
    enterPassword();
    newParcel.locator(".qfq-notice").waitFor();
  }

  @Override
  public void close() {
    chromium.close();
  }

  private void enterPassword() {
    newParcel.locator("[name=password]").fill(Depot.PASSWORD);
    newParcel.locator("[name=password]").press("Enter");
  }

  private static void open(Page page, String list) {
    page.navigate(list);
    page.getByText("Open").click();
    page.locator(".qfq-form").waitFor();
    page.waitForLoadState();
  }
}
