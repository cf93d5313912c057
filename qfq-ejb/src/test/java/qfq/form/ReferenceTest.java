package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.form.action.ActionType;
import qfq.form.definition.FormKeys;
import qfq.form.element.Element;
import qfq.form.element.ElementType;
import qfq.form.element.Statements;
import qfq.form.key.ParameterKey;
import qfq.form.key.Unsupported;

/** Keeps {@code docs/form-keys.md} the same as the keys that the code declares. */
class ReferenceTest {
  private static final Path PAGE = Path.of("../docs/form-keys.md");

  @Test
  void theReferenceListsTheDeclaredKeys() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
        # Parameter keys of forms

        What the column `parameter` takes; see [forms](forms.md). Any other key is an error. This page comes from the code:
        `QFQ_REWRITE=1 ./qfq test --only ReferenceTest` writes it anew.
        """);
    section(page, "Form", FormKeys.ALL);
    section(page, "Native elements and containers", Element.KEYS);
    section(page, "Native elements and actions", Statements.KEYS);
    Map<List<ParameterKey>, List<String>> types = new LinkedHashMap<>();
    ElementType.ALL.forEach(
        type -> types.computeIfAbsent(type.keys(), keys -> new ArrayList<>()).add(type.name()));
    ActionType.ALL.forEach(
        type -> types.computeIfAbsent(type.keys(), keys -> new ArrayList<>()).add(type.name()));
    types.remove(List.of());
    types.forEach((keys, names) -> section(page, String.join(", ", names), keys));
    section(page, "Keys of QFQ that are refused", Unsupported.KEYS);
    if (System.getenv("QFQ_REWRITE") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(Files.readString(PAGE)).isEqualTo(page.toString());
  }

  private static void section(StringBuilder page, String title, List<ParameterKey> keys) {
    page.append("\n## ").append(title).append("\n\n| Key | Meaning |\n|---|---|\n");
    keys.forEach(
        key ->
            page.append("| `").append(key.name()).append("` | ").append(key.help()).append(" |\n"));
  }
}
