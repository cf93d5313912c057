package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.form.Essays.awaitSaved;
import static qfq.it.form.Essays.input;
import static qfq.it.form.Essays.open;
import static qfq.it.form.Essays.pressSave;
import static qfq.it.form.Essays.save;
import static qfq.it.harness.App.sql;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.InBrowser;

@ExtendWith(InBrowser.class)
class RichTextEditorIT {
  private static final String PIXEL =
      "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

  @BeforeEach
  void oneEssay() {
    Essays.reset();
  }

  @Test
  void anEditKeepsTablesListsAndPastedPictures(Page page) {
    Locator text =
        edit(
            page,
            "<p id=\"top\">a<i class=\"bi bi-x\"></i></p><table border=\"1\" cellpadding=\"4\"><tr><td colspan=\"2\">b</td></tr><tr><td>c</td><td>d</td></tr></table><ol start=\"5\"><li>e</li></ol>");

    text.locator("li").click();
    page.keyboard().press("End");
    page.keyboard().type("f");
    text.evaluate(
        """
        (body, base64) => {
          const clipboardData = new DataTransfer();
          clipboardData.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], 'a.png', { type: 'image/png' }));
          body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
        }""",
        PIXEL);
    assertThat(text.locator("img")).hasJSProperty("naturalWidth", 1);
    save(page);

    Document stored = stored();
    assertThat(stored.select("p#top > i.bi-x")).hasSize(1);
    assertThat(stored.select("table[border=1][cellpadding=4] td[colspan=2]").text()).isEqualTo("b");
    assertThat(stored.select("ol[start=5] li").text()).isEqualTo("ef");
    assertThat(stored.select("img").attr("src")).isEqualTo("data:image/png;base64," + PIXEL);
  }

  @Test
  void whatTheToolbarMakesIsSavedWithoutAQuestion(Page page) {
    edit(page, "<p>one</p><p>two</p>");

    page.evaluate(
        """
        () => {
          const editor = tinymce.activeEditor;
          const run = (command, value) => editor.execCommand(command, false, value);
          editor.selection.select(editor.getBody().firstChild, true);
          ['bold', 'italic', 'underline', 'strikethrough', 'superscript', 'code', 'h2', 'alignright'].forEach((format) => run('mceToggleFormat', format));
          run('ForeColor', '#e03e2d');
          run('HiliteColor', '#fbeeb8');
          run('Indent');
          run('mceInsertLink', { href: 'https://example.org/?a=1&b=2', title: 'Link', target: '_blank' });
          editor.selection.setCursorLocation(editor.getBody().lastChild, 1);
          run('mceInsertTable', { rows: 2, columns: 2, options: { headerRows: 1 } });
          run('mceTableToggleCaption');
          editor.selection.setCursorLocation(editor.dom.select('td')[0], 0);
          run('mceTableApplyCellStyle', { 'background-color': '#ff0000', 'border-style': 'dashed', 'border-color': '#00ff00', 'border-width': '2px', 'vertical-align': 'top' });
          editor.formatter.apply('aligncenter', {}, editor.dom.select('table')[0]);
          run('InsertOrderedList', { 'list-style-type': 'lower-roman' });
        }""");
    save(page);

    assertThat(
            stored()
                .select(
                    "h2[style*=padding-left] a[target=_blank], caption, thead, td[style*=dashed] ol[style*=roman]")
                .stream()
                .map(Element::tagName))
        .contains("a", "caption", "thead", "ol");
  }

  @Test
  void anUntouchedTextStaysAndAnEditedOneAsksBeforeItLosesMarkup(Page page) {
    String foreign = "<P onclick=x()>a</P><iframe src=//example.invalid></iframe>";
    Locator text = edit(page, foreign);
    String drawn = input(page, "body").inputValue();
    assertThat(drawn).isEqualTo("<p>a</p>");

    text.click();
    page.keyboard().type("b");
    page.keyboard().press("Backspace");
    input(page, "name").fill("typed");
    save(page);
    assertThat(sql("SELECT body FROM Essay")).containsExactly(foreign);

    edit(page, foreign).click();
    page.keyboard().type("b");
    page.evaluate("tinymce.activeEditor.insertContent('<span style=\"position: fixed\">c</span>')");
    pressSave(page);
    assertThat(page.locator("dialog")).containsText("onclick= <iframe> src= position:");
    page.locator("dialog button[value=CANCEL]").click();
    assertThat(sql("SELECT body FROM Essay")).containsExactly(foreign);
    pressSave(page);
    page.locator("dialog button[value=SAVE]").click();
    awaitSaved(page);
    assertThat(stored().text()).isEqualTo("abc");
  }

  private static Locator edit(Page page, String markup) {
    sql("UPDATE Essay SET body = '" + markup + "'");
    open(page, "essayText 1");
    page.waitForFunction("window.tinymce?.activeEditor?.initialized");
    return page.frameLocator(".tox-edit-area iframe").locator("body");
  }

  private static Document stored() {
    return Jsoup.parse(sql("SELECT body FROM Essay").get(0));
  }
}
