package qfq.page;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import qfq.error.Refusal;
import qfq.form.definition.Form;
import qfq.form.definition.FormCatalog;
import qfq.form.record.FormCall;
import qfq.report.Report;
import qfq.report.column.SpecialColumns;
import qfq.sql.Column;
import qfq.store.Origin;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;

/** Works out what a page shows, and renders its report. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PageRenderer {
  @Inject private FormCatalog forms;

  /** The form that the page's {@code form} and {@code r} select, if they select one. */
  public Optional<FormCall> selectedForm(Page page, Visit visit) {
    Report report = page.report();
    Evaluator evaluator = new Evaluator(Scope.of(visit, SpecialColumns.ALL));
    Value name = evaluator.valueIfFound(report.form()).orElse(Value.EMPTY).strip();
    if (name.isEmpty() || report.render(evaluator) == Report.Render.API) {
      return Optional.empty();
    }
    Form form =
        name.origin() == Origin.BROWSER
            ? forms
                .find(name.text(), visit)
                .orElseThrow(() -> new Refusal(Refusal.Reason.NOT_FOUND, "There is no such form."))
            : forms.get(name.text(), visit, report.form().position());
    Value key =
        report.recordId().isEmpty()
            ? recordInRequest(visit)
            : evaluator.valueIfFound(report.recordId()).orElse(Value.EMPTY);
    // " a" and "a" are two records.
    key = form.key().columns().get(0).kind() == Column.Kind.TEXT ? key : key.strip();
    boolean chosenByServer =
        name.origin() != Origin.BROWSER
            && key.origin() != Origin.BROWSER
            && visit.sip().map(sip -> isMeantFor(sip, page, form)).orElse(true);
    visit.stores().put(StoreKind.TYPO3, "form", Value.stored(form.name()));
    return Optional.of(
        new FormCall(form, key.isEmpty() || form.isMulti() ? "0" : key.text(), chosenByServer));
  }

  /** Prints the report, unless the page's {@code render} key says otherwise. */
  public void renderReport(Page page, Visit visit, boolean besideForm, HtmlOutput out) {
    Scope scope = Scope.of(visit, SpecialColumns.ALL);
    Report.Render render = page.report().render(new Evaluator(scope));
    if (render == Report.Render.BOTH || (render == Report.Render.SINGLE && !besideForm)) {
      page.report().run(scope, out);
    }
  }

  private static Value recordInRequest(Visit visit) {
    Value inSip = visit.stores().find(StoreKind.SIP, "r");
    return inSip != null
        ? inSip
        : Objects.requireNonNullElse(visit.stores().find(StoreKind.CLIENT, "r"), Value.EMPTY);
  }

  /** A SIP for talk 5 must not open person 5, on a page that takes only the number from it. */
  private static boolean isMeantFor(Sip sip, Page page, Form form) {
    boolean thisPage = List.of("", page.slug(), String.valueOf(page.id())).contains(sip.page());
    return thisPage
        && sip.parameters().getOrDefault("form", form.name()).equalsIgnoreCase(form.name());
  }
}
