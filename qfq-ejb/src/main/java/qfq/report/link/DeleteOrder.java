package qfq.report.link;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import qfq.store.Sip;
import qfq.store.Visit;

/**
 * What a delete link stands for.
 *
 * @param slug the page that offered the link, whose access rule is checked again
 * @param parameters {@code r}, {@code form} or {@code table}, and whatever else the author passes
 */
public record DeleteOrder(String slug, int database, Map<String, String> parameters) {
  public static final String ROUTE = "/_delete";

  private static final String DATABASE = "_database";

  public static DeleteOrder of(Sip sip) {
    Map<String, String> parameters = new LinkedHashMap<>(sip.parameters());
    return new DeleteOrder(
        sip.page(),
        Integer.parseInt(Objects.requireNonNull(parameters.remove(DATABASE))),
        parameters);
  }

  public String url(Visit visit) {
    Map<String, String> all = new LinkedHashMap<>(parameters);
    all.put(DATABASE, String.valueOf(database));
    return visit.location().base() + ROUTE + "?s=" + visit.createSip(Sip.Purpose.DELETE, slug, all);
  }
}
