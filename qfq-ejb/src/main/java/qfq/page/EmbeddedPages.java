package qfq.page;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import qfq.config.Setting;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.report.column.SpecialColumns;
import qfq.report.document.Pages;
import qfq.report.link.PageAddress;
import qfq.store.Sip;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.template.Template;
import qfq.template.html.HtmlOutput;

/** Runs pages inside one request, on its connection. */
public final class EmbeddedPages implements Pages {
  private static final String BY_SIP = "_sip";

  private final Function<String, Optional<Page>> catalog;
  private int depth;

  public EmbeddedPages(Function<String, Optional<Page>> catalog) {
    this.catalog = catalog;
  }

  @Override
  public void render(PageAddress address, Visit visit, HtmlOutput out) {
    Page page = find(address.slug(), Position.of(Page.pathOf(visit.location().slug())));
    page.header().access().require(visit.visitor());
    Map<String, String> parameters = new LinkedHashMap<>(address.parameters());
    boolean bySip = "1".equals(parameters.remove(BY_SIP));
    Visit inner = visit.on(page.slug());
    Store client = bySip ? Store.NONE : Store.of(parameters);
    inner.stores().fill(StoreKind.CLIENT, client);
    inner
        .stores()
        .fill(
            StoreKind.TYPO3,
            new PageStore(Optional.of(page), visit.visitor(), Store.of(parameters)));
    if (bySip) {
      inner.use(new Sip("", Sip.Purpose.LINK, page.slug(), parameters));
    }
    Scope scope = Scope.of(inner, SpecialColumns.ALL);
    Template form = page.report().form();
    if (new Evaluator(scope)
        .valueIfFound(form)
        .filter(name -> !name.text().isBlank())
        .isPresent()) {
      throw new DefinitionException(
          form.position(),
          "a form cannot be part of a document or a job. Name a page with a report.");
    }
    run(page, scope, out);
  }

  @Override
  public void call(String slug, Scope scope, HtmlOutput out, Position position) {
    run(find(slug, position), scope, out);
  }

  private void run(Page page, Scope scope, HtmlOutput out) {
    try {
      if (++depth > scope.visit().settings().number(Setting.MAX_NESTING)) {
        throw new DefinitionException(
            Position.of(Page.pathOf(page.slug())),
            "pages call each other too deeply. The limit is the setting maxNesting.");
      }
      page.report().run(scope, out);
    } finally {
      depth--;
    }
  }

  private Page find(String slug, Position position) {
    return catalog
        .apply(slug)
        .orElseThrow(() -> new DefinitionException(position, "there is no page \"" + slug + "\"."));
  }
}
