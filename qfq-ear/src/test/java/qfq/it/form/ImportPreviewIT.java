package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.InBrowser;
import qfq.it.harness.TestServer;

@ExtendWith(InBrowser.class)
class ImportPreviewIT {
  @AfterEach
  void noStock() {
    sql("TRUNCATE ImportStock");
  }

  @Test
  void theVisitorCorrectsWhatThePreviewShowsAndReadsTheResult(Page page) throws IOException {
    sql("INSERT INTO ImportStock VALUES ('Wałęsa', 1, NULL)");
    String file = "Name;Seit;Anzahl\nDvořák Jiří;05/06/2027;3\nWałęsa;07/06/2027;4\nTotal;;7\n";
    Locator preview = choose(page, file.getBytes("windows-1250"));

    assertThat(preview).containsText("It may be windows-1250");
    assertThat(preview.locator("li")).hasCount(5);
    preview.getByRole(AriaRole.BUTTON).click();
    assertThat(preview).not().containsText("It may be windows-1250");
    preview.getByLabel("Column B").selectOption("since");
    assertThat(preview.locator("li")).hasCount(2);
    preview.getByLabel("Dates").selectOption("dmy");
    assertThat(preview).containsText("Rows to add: 2, to change: 1");
    preview.getByLabel("Leave this row out").check();
    assertThat(preview).containsText("Rows to add: 1, to change: 1, to skip: 1.");
    assertThat(preview.locator("tbody tr").first().locator("td"))
        .hasText(new String[] {"Dvořák Jiří", "2027-06-05", "3"});
    assertThat(sql("SELECT COUNT(*) FROM ImportStock")).containsExactly("1");
    page.locator("[data-reference=save]").click();

    assertThat(page.locator(".qfq-notice"))
        .hasText("Saved. Rows added: 1, changed: 1, skipped: 1.");
    assertThat(sql("SELECT CONCAT_WS('|', name, qty, since) FROM ImportStock ORDER BY name"))
        .containsExactly("Dvořák Jiří|3|2027-06-05", "Wałęsa|4|2027-06-07");
  }

  @Test
  void aLongImportShowsItsProgress(Page page) throws SQLException {
    sql("INSERT INTO ImportStock VALUES ('n1', 0, NULL)");
    String file =
        IntStream.rangeClosed(1, 5000)
            .mapToObj(i -> "n" + i + ",1")
            .collect(Collectors.joining("\n", "name,qty\n", ""));
    Locator preview = choose(page, file.getBytes(UTF_8));
    assertThat(preview).containsText("Rows to add: 4,999, to change: 1");

    // The import waits for this row, so its progress stays to be seen.
    try (Connection other = TestServer.get().connection();
        Statement statement = other.createStatement()) {
      other.setAutoCommit(false);
      statement.execute("UPDATE ImportStock SET qty = 2");
      page.locator("[data-reference=save]").click();
      assertThat(preview).containsText("Importing: 4,000 of 5,000 rows");
      other.rollback();
    }

    assertThat(page.locator(".qfq-notice")).containsText("Rows added: 4999, changed: 1");
  }

  private static Locator choose(Page page, byte[] file) {
    page.navigate("import-stock");
    page.locator(".qfq-upload input").setInputFiles(new FilePayload("stock.csv", "text/csv", file));
    return page.locator(".qfq-import");
  }
}
