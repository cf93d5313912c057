package qfq.it.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

/** The timer, the jobs' files and their admin page. */
class CronIT {
  @Test
  @ExtendWith(InBrowser.class)
  void anAdminCreatesAJobAndSeesItRun(Page page) {
    sql("DELETE FROM Cron WHERE name = 'fromBrowser'");
    InBrowser.signIn(page, TestServer.ADMIN, TestServer.ADMIN_PASSWORD);
    page.navigate("admin/cron");
    page.getByText("New job").click();
    page.locator("[data-reference=name]").fill("fromBrowser");
    page.locator("[data-reference=content]").fill("programme-save");
    page.locator("[data-reference=frequency]").fill("2 DAYS");
    page.locator("[data-reference=save]").click();
    assertThat(page.locator("[data-name=frequency] .qfq-field-error"))
        .containsText("Write a number");
    page.locator("[data-reference=frequency]").fill("'1:30' hour_minute");
    page.locator("[data-reference=save]").click();
    assertThat(page.getByText("The next run is at")).isVisible();

    // A run between the load and the save is no change of the job.
    sql("UPDATE Cron SET runRequested = 1 WHERE name = 'fromBrowser'");
    eventually(() -> assertThat(status("fromBrowser")).isEqualTo("Ok"));
    page.locator("[data-reference=outputPattern]").fill("/other/");
    page.locator("[data-reference=save]").click();
    assertThat(page.getByText("The programme is saved.").first()).isVisible();
    page.navigate("admin/cron");
    Locator row = page.locator("#jobs tr:has-text('fromBrowser')");
    row.getByText("Run now").click();

    eventually(() -> assertThat(status("fromBrowser")).startsWith("Error"));
    row.getByText("Disable").click();
    assertThat(row).containsText("the output does not match /other/");
    assertThat(row.locator(".label")).hasText("Disabled");
    assertThat(TestServer.get().dataFolder().resolve("files/fileadmin/programme.pdf")).exists();
  }

  @Test
  @ExtendWith(InBrowser.class)
  void anAdminGivesAJobACronExpression(Page page) {
    sql("DELETE FROM Cron WHERE name = 'newYear'");
    InBrowser.signIn(page, TestServer.ADMIN, TestServer.ADMIN_PASSWORD);
    page.navigate("admin/cron");
    page.getByText("New job").click();
    Map.of(
            "name",
            "newYear",
            "content",
            "home",
            "frequency",
            "1 DAY",
            "cronExpression",
            "0 9 1 JAN *",
            "timeZone",
            "Asia/Tokyo")
        .forEach((name, value) -> page.locator("[data-reference=" + name + "]").fill(value));
    page.locator("[data-reference=save]").click();
    assertThat(page.locator("[data-name=cronExpression] .qfq-field-error"))
        .containsText("not both");
    page.locator("[data-reference=frequency]").fill("");
    page.locator("[data-reference=save]").click();

    String utc =
        "SELECT DATE_FORMAT(CONVERT_TZ(nextRun, @@time_zone, '+00:00'), '%m-%d %H:%i'), lastStatus FROM Cron WHERE name = 'newYear'";
    eventually(() -> assertThat(sql(utc)).containsExactly("01-01 00:00|"));
    page.navigate("admin/cron");
    page.locator("#jobs tr:has-text('newYear')").getByText("History").click();
    assertThat(page.locator("main table")).containsText("cron/newYear.json");
  }

  @Test
  void aJobsFileRunsByTheTimerAndQueuesAllOfItsMailsOrNone() throws IOException {
    Path settings = TestServer.get().appFolder().resolve("qfq.properties");
    String before = Files.readString(settings);
    try {
      Files.writeString(settings, before + "\ncronIntervalSeconds = 1\n");
      App.write(
          "cron/halves.json",
          """
          { "type": "mail", "nextRun": "2020-01-01", "content": "Half",
            "sql1": "{{!SELECT 'a@example.org' AS sendMailFrom, IF(seq = 1, 'b@example.org', 'no address') AS sendMailTo FROM seq_1_to_2}}" }
          """);

      eventually(() -> assertThat(status("halves")).startsWith("Error").contains("no address"));
      assertThat(sql("SELECT id FROM MailLog WHERE body = 'Half'")).isEmpty();
      Files.delete(TestServer.get().appFolder().resolve("cron/halves.json"));
      eventually(() -> assertThat(sql("SELECT id FROM Cron WHERE name = 'halves'")).isEmpty());
    } finally {
      Files.writeString(settings, before);
    }
  }

  @Test
  void aJobIsChangedByNoLinkAndNoPostWithoutTheToken() {
    String id = sql("SELECT id FROM Cron WHERE name = 'nightlyProgramme'").get(0);
    Visitor admin = Visitor.admin();

    assertThat(admin.get("admin/cron?disable=" + id).status()).isEqualTo(200);
    assertThat(admin.post("admin/cron", Map.of("disable", id)).status()).isEqualTo(403);

    assertThat(sql("SELECT status FROM Cron WHERE id = " + id)).containsExactly("enable");
  }

  private static String status(String name) {
    return String.join("", sql("SELECT lastStatus FROM Cron WHERE name = '" + name + "'"));
  }
}
