package qfq.form.element;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qfq.form.key.Keys;
import qfq.report.Report;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Template;
import qfq.template.html.HtmlOutput;
import qfq.text.Html;
import qfq.text.SourceText;

/**
 * The column {@code value} or {@code note}: a template, or a report after a line {@code #!report}.
 */
public final class Content {
  private static final String MARK = "#!report";

  private final Template template;
  private final @Nullable Report report;

  Content(Keys columns, String key) {
    SourceText source = columns.source(key);
    boolean isReport = source.text().stripLeading().startsWith(MARK);
    report = isReport ? Report.parse(source.text(), source.position()) : null;
    template = isReport ? Template.empty(source.position()) : columns.template(key);
  }

  public boolean isEmpty() {
    return report == null && template.isEmpty();
  }

  Template template() {
    return template;
  }

  public String html(Evaluator evaluator) {
    if (report == null) {
      return evaluator.html(template);
    }
    Visit visit = evaluator.scope().visit();
    HtmlOutput out = HtmlOutput.collecting(visit.location().nonce());
    // A report writes its columns into store R, where the next element expects the record.
    return visit
        .stores()
        .keeping(
            StoreKind.RECORD,
            () -> {
              Objects.requireNonNull(report).run(evaluator.scope(), out);
              return out.collected();
            });
  }

  String text(Evaluator evaluator) {
    return report == null ? evaluator.text(template) : Html.decode(html(evaluator));
  }
}
