package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

@ExtendWith(InBrowser.class)
class UploadIT {
  @Test
  void slidesAreSplitAndMarkedAPosterIsCutAndAllGoesWithTheRecord(Page page) throws IOException {
    Visitor visitor = new Visitor();
    byte[] pdf =
        visitor
            .get(visitor.get("programme").html().expectFirst("a[href*=_download]").attr("href"))
            .raw()
            .body();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(400, 200, BufferedImage.TYPE_INT_RGB), "png", png);
    open(page, "materials", "Add slides");
    choose(page, "pathFileName", "fake.pdf", png.toByteArray());
    assertThat(field(page, "pathFileName").locator(".qfq-field-error")).containsText("image/png");
    upload(page, "pathFileName", "Über.pdf", pdf);
    upload(page, "pathFileNamePoster", "p.png", png.toByteArray());
    save(page);
    String id = sql("SELECT MAX(id) FROM Material").get(0);
    Path folder = TestServer.get().dataFolder().resolve("files/materials/" + id);
    assertThat(page.waitForDownload(() -> page.getByText("Ueber.pdf").click()).path())
        .hasBinaryContent(pdf);

    drag(page, "marks");
    page.getByLabel("Turn right").click();
    drag(page, "crop");
    save(page);
    assertThat(sql("SELECT JSON_VALUE(marks, '$.objects[0].type') FROM Material WHERE id = " + id))
        .containsExactly("path");
    BufferedImage cut = ImageIO.read(folder.resolve("poster.png").toFile());
    assertThat(cut.getWidth()).isBetween(98, 102);
    assertThat(cut.getHeight()).isBetween(198, 202);

    field(page, "pathFileName").getByLabel("Remove").click();
    save(page);
    assertThat(folder.resolve("slides/Ueber.pdf")).doesNotExist();
    page.navigate("materials");
    page.locator("a[href*=_delete]").last().click();
    page.locator("dialog button[value=yes]").click();
    page.locator(".qfq-notice").waitFor();
    try (Stream<Path> left = Files.walk(folder)) {
      assertThat(left.filter(Files::isRegularFile).toList()).isEmpty();
    }
  }

  @Test
  void aDroppedTextGetsRemarks(Page page) {
    open(page, "script-desk", "New script");
    page.locator(".qfq-upload")
        .evaluate(
            """
        box => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File(['import os\\nprint("<b>")\\n'], 'a.py'));
          box.dispatchEvent(new DragEvent('drop', { dataTransfer }));
        }""");
    assertThat(page.locator("[name=pathFileName]")).hasValue(Pattern.compile("upload:.+"));
    save(page);
    assertThat(page.locator(".qfq-code-string")).hasText("\"<b>\"");
    page.getByLabel("Add a remark to line 2").click();
    page.keyboard().type("Why <b>?");
    save(page);
    assertThat(page.getByLabel("Remark on line 2")).hasValue("Why <b>?");
  }

  @Test
  void aBadSheetIsRefusedBesideItsFieldAndAGoodOneImported(Page page) {
    String rows = "a;b;c;d;e\nImp;Ort;imp.ort@example.org;;";
    open(page, "materials", "Import people");
    upload(page, "sheet", "bad.csv", (rows + "soon").getBytes(UTF_8));
    page.locator("[data-reference=save]").click();
    assertThat(page.locator(".qfq-field-error")).containsText("row 2, column E");
    page.getByLabel("Remove").click();
    upload(page, "sheet", "good.csv", (rows + "11.5.2027").getBytes(UTF_8));
    page.locator("[data-reference=save]").click();
    App.eventually(
        () ->
            assertThat(sql("SELECT arrival FROM Person WHERE lastName = 'Ort'"))
                .containsExactly("2027-05-11"));
    sql("DELETE FROM Person WHERE lastName = 'Ort'");
  }

  @Test
  void onlyTheHolderOfAPermitSendsAFileAndItsOwnLimitHolds() {
    Visitor user = new Visitor();
    Element form =
        user.get(user.get("script-desk").html().expectFirst("main a").attr("href"))
            .html()
            .expectFirst("form.qfq-form");
    String csrf = form.expectFirst("[name=_csrf]").val();
    String permit =
        user.post(
                "_form",
                Map.of(
                    "_do",
                    "upload",
                    "_csrf",
                    csrf,
                    "_form",
                    form.expectFirst("[name=_form]").val(),
                    "_field",
                    form.expectFirst(".qfq-field").attr("data-id"),
                    "_name",
                    "a.txt",
                    "_size",
                    "1"))
            .body()
            .replaceAll(".*\"(/qfq/[^\"]+)\".*", "$1");
    Visitor other = new Visitor();

    assertThat(send(user, permit, "wrong", 1)).contains("page has expired");
    assertThat(send(other, permit, other.get("login").html().expectFirst("[name=_csrf]").val(), 1))
        .contains("another browser session");
    assertThat(send(user, permit, csrf, 11 << 20))
        .as("larger than maxRequestBytes")
        .contains("upload:");
    assertThat(send(user, permit, csrf, 0)).contains("empty");
  }

  @Test
  void aLockedUploadTakesAFileOnlyOnceItIsUnlocked(Page page) {
    App.sql(
        "CREATE TABLE IF NOT EXISTS Vault (id INT AUTO_INCREMENT PRIMARY KEY, pathFileName VARCHAR(99))");
    App.write(
        "forms/vault.json",
        "{\"tableName\": \"Vault\", \"FormElement_ff\": [{\"name\": \"pathFileName\", \"type\": \"upload\", \"parameter\": [\"fileDestination = vault.pdf\", \"extraButtonLock\"]}]}");
    App.barePage("vault", "form = vault\nr = 0");
    App.eventually(() -> assertThat(new Visitor().get("vault").status()).isEqualTo(200));
    page.navigate("vault");
    assertThat(page.locator("[type=file]")).isDisabled();

    page.locator("[data-qfq-extra=lock]").click();
    choose(page, "pathFileName", "cut.pdf", "%PDF-1.4 and no more".getBytes(UTF_8));

    assertThat(field(page, "pathFileName").locator(".qfq-field-error"))
        .hasText("The PDF is damaged.");
  }

  private static String send(Visitor visitor, String permit, String csrf, int bytes) {
    return visitor
        .send(
            visitor
                .request(permit)
                .header("Qfq-Csrf-Token", csrf)
                .POST(HttpRequest.BodyPublishers.ofString("a".repeat(bytes))))
        .body();
  }

  private static Locator field(Page page, String name) {
    return page.locator(".qfq-field[data-name=" + name + "]");
  }

  private static void choose(Page page, String element, String name, byte[] content) {
    field(page, element)
        .locator("[type=file]")
        .setInputFiles(new FilePayload(name, "application/octet-stream", content));
  }

  private static void upload(Page page, String element, String name, byte[] content) {
    choose(page, element, name, content);
    assertThat(page.locator("[name=" + element + "]")).hasValue(Pattern.compile("upload:.+"));
  }

  /** Over the middle half of the picture. */
  private static void drag(Page page, String element) {
    Locator canvas = field(page, element).locator("canvas");
    canvas.evaluate("canvas => canvas.scrollIntoView({ block: 'center', behavior: 'instant' })");
    canvas.hover();
    BoundingBox box = canvas.boundingBox();
    page.mouse().move(box.x + box.width / 4, box.y + box.height / 4);
    page.mouse().down();
    page.mouse().move(box.x + box.width * 3 / 4, box.y + box.height * 3 / 4);
    page.mouse().up();
  }

  private static void open(Page page, String slug, String link) {
    page.navigate(slug);
    page.getByText(link).click();
    page.locator(".qfq-upload").first().waitFor();
    page.waitForLoadState();
  }

  private static void save(Page page) {
    page.evaluate("document.querySelector('.qfq-notice')?.remove()");
    page.locator("[data-reference=save]").click();
    page.locator(".qfq-notice").waitFor();
    page.waitForLoadState();
  }
}
