package qfq.page;

import qfq.store.StoreKind;
import qfq.store.Visit;

/** The event that an admin's request has begun. */
public record AdminVisit(Visit visit) {
  public boolean isPost() {
    return visit.stores().text(StoreKind.CLIENT, "REQUEST_METHOD").equals("POST");
  }
}
