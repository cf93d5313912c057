package qfq.report.link;

import java.util.Map;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Sip;
import qfq.store.Value;
import qfq.store.Visit;

/** Where a list that is sorted by drag and drop reports its moves. */
public final class OrderLink {
  public static final String ROUTE = "/_order";

  /** Among the parameters: the id of a subrecord. Without it, the form's own query applies. */
  public static final String ELEMENT = "_element";

  private OrderLink() {}

  /** The attribute {@code data-dnd-api}, for {@code form=name&a=1}. */
  public static Value render(Value definition, Visit visit, Position position) {
    Map<String, String> parameters = PageAddress.parameters(definition.strip());
    if (!parameters.containsKey("form")) {
      throw new DefinitionException(position, "_data-dnd-api needs form=<name>.");
    }
    parameters.remove(ELEMENT);
    return Value.rendered(attribute(parameters, visit));
  }

  public static String attribute(Map<String, String> parameters, Visit visit) {
    return "data-dnd-api=\""
        + visit.location().base()
        + ROUTE
        + "?s="
        + visit.createSip(Sip.Purpose.ORDER, visit.location().slug(), parameters)
        + "\"";
  }
}
