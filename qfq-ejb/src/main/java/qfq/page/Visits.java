package qfq.page;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.config.Configuration;
import qfq.file.DataFiles;
import qfq.report.pdf.WebAssets;
import qfq.sql.DatabaseAccess;
import qfq.store.BrowserSession;
import qfq.store.Facilities;
import qfq.store.Location;
import qfq.store.Sip;
import qfq.store.SipBudget;
import qfq.store.Store;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.text.AdminFiles;

/** Begins requests: it resolves their stores. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Visits {
  private static final SipBudget SIP_BUDGET = new SipBudget();

  @Inject private Configuration configuration;
  @Inject private DatabaseAccess database;
  @Inject private PageCatalog pages;
  @Inject private WebAssets assets;
  @Inject private Event<AdminVisit> adminVisits;

  private @Nullable SystemQueries systemQueries;

  /** A visit with stores U and Y alone, for work that no visitor has asked for. */
  public Visit internal() {
    return begin(new BrowserSession(), new Location("", Location.HOME, ""));
  }

  /** Checks the page's access rule, and fills stores C, S, T and Y. The caller closes the visit. */
  public Visit open(
      Optional<Page> page,
      BrowserSession session,
      Location location,
      Store client,
      Optional<Sip> sip) {
    page.ifPresent(found -> found.header().access().require(session.visitor()));
    Visit visit = begin(session, location);
    visit
        .stores()
        .fill(
            StoreKind.CLIENT,
            name ->
                name.equals("cookieQfq") ? Value.stored(session.publicId()) : client.find(name));
    if (AdminFiles.owns(location.slug())) {
      visit.stores().put(StoreKind.CLIENT, "csrfToken", Value.stored(session.csrfToken()));
    }
    visit.stores().fill(StoreKind.TYPO3, new PageStore(page, session.visitor(), client));
    visit
        .sql()
        .log()
        .identify(visit.stores().text(StoreKind.CLIENT, "REMOTE_ADDR"), session.visitor().name());
    sip.ifPresent(visit::use);
    if (session.visitor().isAdmin()) {
      adminVisits.fire(new AdminVisit(visit));
    }
    // A failing query of the app must not lock admins out.
    if (AdminFiles.showsOwnContent(location.slug())) {
      return visit;
    }
    try {
      if (systemQueries == null || !systemQueries.isFor(visit.settings())) {
        systemQueries = SystemQueries.parse(visit.settings());
      }
      systemQueries.run(visit);
      return visit;
    } catch (RuntimeException e) {
      visit.close();
      throw e;
    }
  }

  private Visit begin(BrowserSession session, Location location) {
    Visit visit =
        new Visit(configuration.settings(), database.open(), session, SIP_BUDGET, location);
    visit.offer(
        new Facilities(
            List.of(
                new DataFiles(configuration.folders()),
                new EmbeddedPages(pages::find),
                assets,
                new FormJsonTarget())));
    return visit;
  }
}
