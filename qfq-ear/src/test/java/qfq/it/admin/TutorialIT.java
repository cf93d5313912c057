package qfq.it.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.launcher.project.Project;

/** Follows {@code docs/tutorial.md}, and takes its code from there. */
@ExtendWith(InBrowser.class)
class TutorialIT {
  @AfterEach
  void removeTheLibrary() {
    App.sql("DELETE FROM QfqPage WHERE slug IN ('book', 'bookcase', 'bookcases')");
    App.sql(
        "DELETE Form, FormElement FROM Form JOIN FormElement ON formId = Form.id WHERE Form.name IN ('book', 'bookcase')");
    App.sql("DROP TABLE IF EXISTS Book, Bookcase");
  }

  @Test
  void fromTwoTablesToAnApplication(Page page) throws IOException {
    Stream.of(code("CREATE TABLE").strip().split(";")).forEach(App::sql);
    AdminTab admin = new AdminTab(page);

    admin.choose("Admin", "Generator");
    for (Locator box : page.locator("[name=table]").all()) {
      box.setChecked(Set.of("Book", "Bookcase").contains(box.inputValue()));
    }
    admin.press("Generate");

    admin.choose("Bookcase", "New");
    admin.input("name").fill("Travel");
    admin.save();
    admin.follow(page.locator("[data-action=new]"));
    assertThat(admin.input("bookcaseId").locator("option:checked")).hasText("Travel");
    admin.input("title").fill("Rivers & Roads");
    admin.save();

    admin.choose("Edit form");
    admin.editRow("bought");
    admin.input("label").fill("Purchased on");
    admin.save();
    admin.choose("Book");
    admin.editRow("Rivers & Roads");
    assertThat(admin.main()).containsText("Purchased on");

    admin.choose("Edit form", "History");
    assertThat(page.locator("tbody tr").first()).containsText(Pattern.compile("editor\\s*admin"));
    admin.editRow("generator");
    assertThat(page.locator(".qfq-diff del").last()).containsText("Purchased on");
    admin.press("Restore");
    admin.choose("Book");
    admin.editRow("Rivers & Roads");
    assertThat(admin.main()).containsText("Bought");

    admin.choose("Admin", "Pages", "New page");
    page.getByLabel("Name").fill("bookcases");
    admin.type(code("# @title"));
    admin.press("Save");
    assertThat(page.locator(".qfq-finding"))
        .containsText("pages/bookcases.qfqr:7: Unknown column 'titel'");
    assertThat(page.locator(".cm-keyword").first()).hasText("SELECT");
    admin.type(code("# @title").replace("titel", "title"));
    admin.press("Save");
    assertThat(page.locator(".qfq-finding")).hasCount(0);
    admin.choose("View");
    assertThat(admin.main()).containsText("TravelRivers & Roads");

    admin.choose("Admin", "Trace");
    admin.press("Start tracing");
    admin.choose("Books by bookcase", "Admin", "Trace");
    assertThat(page.locator(".qfq-trace"))
        .containsText("SELECT title FROM Book WHERE bookcaseId = 1");
    assertThat(page.locator(".qfq-trace tr:has-text('{{bookcase.id}}')")).containsText("the level");
  }

  private static String code(String start) throws IOException {
    String tutorial = Files.readString(Project.current().root().resolve("docs/tutorial.md"));
    int from = tutorial.indexOf("\n" + start) + 1;
    return tutorial.substring(from, tutorial.indexOf("```", from));
  }
}
