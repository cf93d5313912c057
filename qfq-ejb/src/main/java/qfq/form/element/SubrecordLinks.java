package qfq.form.element;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import qfq.form.language.Phrase;
import qfq.report.link.Arguments;
import qfq.report.link.DeleteOrder;
import qfq.report.link.PageAddress;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.text.Html;

/**
 * The buttons of a subrecord, which lead to its target form with the values that {@code detail}
 * maps.
 */
final class SubrecordLinks {
  private record Detail(String source, boolean constant, String target) {}

  private final ElementSpec spec;
  private final Evaluator evaluator;
  private final Visit visit;
  private final String form;
  private final String page;
  private final List<Detail> details = new ArrayList<>();

  SubrecordLinks(ElementSpec spec, Evaluator evaluator) {
    this.spec = spec;
    this.evaluator = evaluator;
    visit = evaluator.scope().visit();
    form = text("form");
    page = text("page");
    for (Value pair :
        Arguments.split(
            evaluator.value(spec.parameters().template("detail")),
            ',',
            Arguments.StoredSyntax.NOWHERE)) {
      Value written = pair.strip();
      int colon = written.text().lastIndexOf(':');
      if (colon >= 0) {
        String source = written.text().substring(0, colon).strip();
        boolean constant = source.startsWith("&");
        details.add(
            new Detail(
                source.substring(constant ? 1 : 0),
                constant,
                written.text().substring(colon + 1).strip()));
      } else if (!written.isEmpty()) {
        throw spec.parameters().mistake("detail", "write each mapping as source:target.");
      }
    }
  }

  /**
   * {@code row} gives the columns of the listed row. The key 0 makes the button for a new record.
   */
  String open(String key, Function<String, Optional<String>> row) {
    Map<String, String> parameters = parameters(form, key, row);
    String language = visit.stores().text(StoreKind.TYPO3, "pageLanguage");
    if (!language.matches("0?")) {
      parameters.put("L", language);
    }
    String url = new PageAddress(page, parameters, "").url(visit, true);
    return key.equals("0")
        ? button(url, "new", Phrase.NEW, "plus-lg", "")
        : button(url, "edit", Phrase.EDIT, "pencil", "");
  }

  String delete(String key, Function<String, Optional<String>> row) {
    String other = text("extraDeleteForm");
    DeleteOrder order =
        new DeleteOrder(
            visit.location().slug(),
            evaluator.scope().database(),
            parameters(other.isEmpty() ? form : other, key, row));
    return button(
        order.url(visit),
        "delete",
        Phrase.DELETE,
        "trash",
        " data-qfq-delete=\"reload\" data-qfq-level=\"danger\" data-qfq-question=\"%s\" data-qfq-no=\"%s\""
            .formatted(Phrase.ASK_DELETE.in(visit), Phrase.CANCEL.in(visit)));
  }

  private Map<String, String> parameters(
      String target, String key, Function<String, Optional<String>> row) {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (Detail detail : details) {
      Optional<String> value =
          detail.constant
              ? Optional.of(detail.source)
              : Optional.ofNullable(visit.stores().find(StoreKind.RECORD, detail.source))
                  .map(Value::text)
                  .or(() -> row.apply(detail.source));
      if (value.isEmpty() && !key.equals("0")) {
        throw spec.parameters()
            .mistake(
                "detail", "neither the record nor sql1 has a column \"" + detail.source + "\".");
      }
      value.ifPresent(found -> parameters.put(detail.target, found));
    }
    parameters.put("form", target);
    parameters.put("r", key);
    return parameters;
  }

  private String button(String url, String action, Phrase title, String icon, String attributes) {
    return "<a class=\"btn btn-default btn-sm\" href=\"%s\" data-action=\"%s\" title=\"%s\" aria-label=\"%<s\"%s><span class=\"bi bi-%s\" aria-hidden=\"true\"></span></a>"
        .formatted(Html.encode(url), action, title.in(visit), attributes, icon);
  }

  private String text(String key) {
    return evaluator.text(spec.parameters().template(key)).strip();
  }
}
