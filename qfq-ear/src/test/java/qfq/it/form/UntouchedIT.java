package qfq.it.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import qfq.it.harness.App;
import qfq.it.harness.InBrowser;
import qfq.it.harness.Visitor;

/** Widgets that could alter a value by showing it, and fields that a dynamic update changes. */
@ExtendWith(InBrowser.class)
class UntouchedIT {
  private static final String OTHERS =
      "SELECT shade, amount, boat, HEX(memo), HEX(codes) FROM Voyage";

  @BeforeAll
  static void define() {
    App.sql(
        """
        CREATE OR REPLACE TABLE Voyage (id INT PRIMARY KEY, name TEXT, cabin TEXT, meal TEXT, stage TEXT, shade VARCHAR(7), amount TEXT, boat INT,
          memo TEXT, codes TEXT)""");
    App.write(
        "forms/voyage.json",
        """
        {"tableName": "Voyage", "permitEdit": "always", "dirtyMode": "none", "FormElement_ff": [
          {"name": "booking", "type": "fieldset", "dynamicUpdate": "yes",
           "modeSql": "{{SELECT IF('{{stage:FR:alnumx}}' = 'final', 'readonly', 'show')}}"},
          {"name": "name", "containerName_ff": "booking"},
          {"name": "cabin", "type": "select", "parameter": "itemList = fore,aft", "containerName_ff": "booking"},
          {"name": "meal", "type": "radio", "parameter": "itemList = fish,rice", "containerName_ff": "booking"},
          {"name": "stage", "type": "select", "dynamicUpdate": "yes", "parameter": "itemList = draft,final"},
          {"name": "shade", "parameter": "inputType = color"},
          {"name": "amount", "parameter": "inputType = number"},
          {"name": "boat", "type": "select", "dynamicUpdate": "yes", "parameter": "itemList = 1:Ark,2:Bark",
           "modeSql": "{{SELECT IF('{{stage:FR:alnumx}}' = 'final', 'show', 'hidden')}}"},
          {"name": "memo"}, {"name": "codes"}]}""");
    App.write("pages/voyage.qfqr", "# @access public\nform = voyage\nr = 1");
  }

  @BeforeEach
  void oneVoyage() {
    App.sql(
        """
        REPLACE INTO Voyage VALUES (1, 'a', 'fore', 'fish', 'draft', NULL, 'about 5', NULL,
          '\\nsecond line\\r\\n', _utf8mb4 x'610001c285c29fefbfbf75cc887a')""");
    App.eventually(() -> assertThat(new Visitor().get("voyage").status()).isEqualTo(200));
  }

  @Test
  void whatAnUpdateFreezesIsSavedAndWhatItRevealsStays(Page page) {
    String others = App.sql(OTHERS).get(0);
    page.navigate("voyage");
    page.locator("[name=name]").fill("typed");
    page.locator("[name=cabin]").selectOption("aft");
    page.locator("[name=meal][value=rice]").check();

    page.locator("[name=stage]").selectOption("final");
    assertThat(page.locator("[name=boat]")).hasValue("");
    assertThat(page.locator("[name=name]")).not().isEditable();
    assertThat(page.locator("[name=name]")).hasValue("typed");
    assertThat(page.locator("[name=amount]")).hasValue("about 5");
    save(page);

    assertThat(App.sql("SELECT name, cabin, meal, stage FROM Voyage"))
        .containsExactly("typed|aft|rice|final");
    assertThat(App.sql(OTHERS)).containsExactly(others);
  }

  @Test
  void anEmptyColourCanBeChosen(Page page) {
    page.navigate("voyage");

    page.locator("[type=color]").fill("#336699");
    save(page);

    assertThat(App.sql("SELECT shade FROM Voyage")).containsExactly("#336699");
  }

  private static void save(Page page) {
    page.locator("button[data-reference=save]").click();
    page.getByText("Saved.").waitFor();
  }
}
