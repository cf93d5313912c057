package qfq.report.document;

import qfq.error.Position;
import qfq.report.link.PageAddress;
import qfq.store.Visit;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;

/** The application's other pages, run inside the current request. */
public interface Pages {
  /** Prints a page's report for the same visitor, if that visitor may see it. */
  void render(PageAddress address, Visit visit, HtmlOutput out);

  /**
   * Runs a page's report with the caller's stores. The author chose it, so no access is checked.
   */
  void call(String slug, Scope scope, HtmlOutput out, Position position);
}
