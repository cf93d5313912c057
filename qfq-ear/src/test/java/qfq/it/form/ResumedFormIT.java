package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.form.Essays.awaitSaved;
import static qfq.it.form.Essays.input;
import static qfq.it.form.Essays.open;
import static qfq.it.form.Essays.pressSave;
import static qfq.it.form.Essays.save;
import static qfq.it.harness.App.eventually;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.FilePayload;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.InBrowser;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** A form whose session has ended. {@code FailuresIT} has the restart of the server. */
@ExtendWith(InBrowser.class)
class ResumedFormIT {
  private static final String SAVE = "qfq:form:save";

  @BeforeEach
  void oneEssayAndTwoAccounts() {
    Essays.reset();
    for (String name : List.of("essayist", "critic")) {
      sql(
          "INSERT INTO fe_users (username, password) SELECT '%s', password FROM fe_users WHERE username = 'admin' AND NOT EXISTS (SELECT 1 FROM fe_users WHERE username = '%<s')"
              .formatted(name));
    }
  }

  @Test
  void aPublicFormCarriesOnWithAllThatItsLoadKnew(Page page) {
    open(page, "essay 1");
    input(page, "name").fill("typed");
    awaitLock();
    sql("INSERT INTO Footnote VALUES (3, 2)");
    page.context().clearCookies();
    upload(page);
    page.context().clearCookies();

    input(page, "net").fill("21");
    save(page);

    assertThat(sql("SELECT name, gross, shelf, stamp, desk, RIGHT(pathFileName, 5) FROM Essay"))
        .containsExactly("typed|42|hidden-shelf|hidden-stamp-2|oak|a.txt");
    assertThat(input(page, "name")).hasValue("typed");
    assertThat(sql("SELECT * FROM Dirty")).isEmpty();
  }

  @Test
  void aSaveCarriesOnWhenAnotherTabsNewSessionReplacesItsOwn(Page page) {
    open(page, "essayDone 1");
    input(page, "name").fill("mine");
    awaitLock();
    page.context().clearCookies();
    page.route(
        "**/_form*",
        route -> {
          APIResponse resumed = route.fetch();
          page.context().clearCookies();
          page.request().get("login");
          route.fulfill(
              new Route.FulfillOptions()
                  .setContentType("application/json")
                  .setBody(resumed.text()));
        },
        new Page.RouteOptions().setTimes(1));

    save(page);

    assertThat(sql("SELECT name FROM Essay")).containsExactly("mine");
  }

  @Test
  void aResumedSaveOverAChangedRecordIsRefused(Page page) {
    open(page, "essayDone 1");
    input(page, "name").fill("mine");
    awaitLock();
    page.context().clearCookies();
    sql("UPDATE Essay SET name = 'newer'");

    pressSave(page);

    assertThat(page.locator(".qfq-form-message")).containsText("has changed since you opened it");
    assertThat(input(page, "name")).hasValue("mine");
    assertThat(sql("SELECT name FROM Essay")).containsExactly("newer");
  }

  @Test
  void aSaveWhoseAnswerWasLostIsNotCarriedOutAgainInTheNextSession(Page page) {
    open(page, "essay 0");
    input(page, "name").fill("once");
    page.route(
        Pattern.compile("/essays\\?"),
        route -> {
          route.fetch();
          route.abort();
        },
        new Page.RouteOptions().setTimes(1));
    pressSave(page);
    assertThat(page.locator(".qfq-form-message")).containsText("did not answer");
    page.context().clearCookies();

    save(page);

    assertThat(sql("SELECT name FROM Essay ORDER BY id")).containsExactly("start", "once");
  }

  @Test
  void afterASignOutOnlyTheSameAccountSaves(Page page) {
    InBrowser.signIn(page, "essayist", TestServer.ADMIN_PASSWORD);
    open(page, "essay 1");
    input(page, "name").fill("typed");
    upload(page);
    awaitLock();
    page.request().post("logout?_csrf=" + page.locator(".qfq-form [name=_csrf]").inputValue());
    assertThat(sql("SELECT * FROM Dirty")).isEmpty();

    pressSave(page);
    Locator dialog = page.locator("dialog");
    dialog.getByText("Cancel").click();
    assertThat(page.locator(".qfq-form-message")).containsText("Sign in again as essayist");
    pressSave(page);
    signIn(dialog, "critic");
    assertThat(dialog.locator("[role=alert]")).containsText("Sign in again as essayist");
    assertThat(sql("SELECT name FROM Essay")).containsExactly("start");
    signIn(dialog, "essayist");

    awaitSaved(page);
    assertThat(sql("SELECT name, RIGHT(pathFileName, 5) FROM Essay"))
        .containsExactly("typed|a.txt");
  }

  @Test
  void leavingReleasesTheLockOfASessionThatHasEnded(Page page) {
    open(page, "essayDone 1");
    input(page, "name").fill("mine");
    awaitLock();
    page.context().clearCookies();
    page.onDialog(Dialog::accept);

    page.navigate("essays");

    eventually(() -> assertThat(sql("SELECT * FROM Dirty")).isEmpty());
  }

  @Test
  void withoutScriptsTheFormComesBackWithWhatWasTypedAndThenSaves() {
    Element form = form(new Visitor());
    Visitor later = new Visitor();

    Response again = later.submit(form, Map.of(SAVE, "", "name", "typed"));

    assertThat(again.status()).isEqualTo(409);
    assertThat(again.html().select("[name=name]").val()).isEqualTo("typed");
    assertThat(sql("SELECT name FROM Essay")).containsExactly("start");
    Element redrawn = again.html().expectFirst(".qfq-form");
    assertThat(later.submit(redrawn, Map.of(SAVE, "", "name", "typed")).status()).isEqualTo(200);
    assertThat(sql("SELECT name, shelf, desk FROM Essay"))
        .containsExactly("typed|hidden-shelf|oak");
  }

  @Test
  void withoutScriptsAnAccountSignsInAndSendsAgain() {
    Visitor first = new Visitor();
    first.signIn("essayist", TestServer.ADMIN_PASSWORD);
    Element form = form(first);
    Visitor later = new Visitor();

    Response refused = later.submit(form, Map.of(SAVE, "", "name", "typed"));
    later.signIn("essayist", TestServer.ADMIN_PASSWORD);
    Response again = later.submit(form, Map.of(SAVE, "", "name", "typed"));

    assertThat(refused.status()).isEqualTo(403);
    assertThat(refused.html().text()).contains("sign in as essayist");
    assertThat(again.html().select("[name=name]").val()).isEqualTo("typed");
  }

  @Test
  void theTicketIsSecretAndWorksOnlyUnchangedAndFromThisSite() {
    Element form = form(new Visitor());
    String sealed = form.expectFirst("[name=_resume]").val();
    String changed =
        sealed.substring(0, 40) + (sealed.charAt(40) == 'A' ? 'B' : 'A') + sealed.substring(41);

    assertThat(form.outerHtml() + new String(Base64.getUrlDecoder().decode(sealed), UTF_8))
        .doesNotContain("hidden-shelf", "hidden-stamp");
    assertThat(resume(sealed, "Qfq-Script", "1")).contains("\"ticket\"");
    assertThat(resume(changed, "Qfq-Script", "1")).isEqualTo("{}");
    assertThat(resume(sealed, "Qfq-Script", "1", "Sec-Fetch-Site", "same-site")).isEqualTo("{}");
    assertThat(resume(sealed, "Accept", "*/*")).startsWith("{\"problem\"");
  }

  private static String resume(String sealed, String... headers) {
    Visitor visitor = new Visitor();
    return visitor
        .send(
            visitor
                .request("_form")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .headers(headers)
                .POST(HttpRequest.BodyPublishers.ofString("_do=resume&_resume=" + sealed)))
        .body();
  }

  private static Element form(Visitor visitor) {
    String link =
        visitor.get("essays?sit=1").html().expectFirst("a:contains(essay 1)").attr("href");
    return visitor.get(link).html().expectFirst(".qfq-form");
  }

  private static void awaitLock() {
    eventually(() -> assertThat(sql("SELECT tableName FROM Dirty")).containsExactly("Essay"));
  }

  private static void upload(Page page) {
    page.locator("[type=file]")
        .setInputFiles(new FilePayload("a.txt", "text/plain", "text".getBytes(UTF_8)));
    assertThat(page.locator("[name=pathFileName]")).hasValue(Pattern.compile("upload:.+"));
  }

  private static void signIn(Locator dialog, String name) {
    dialog.getByLabel("User name").fill(name);
    dialog.getByLabel("Password").fill(TestServer.ADMIN_PASSWORD);
    dialog.getByLabel("Password").press("Enter");
  }
}
