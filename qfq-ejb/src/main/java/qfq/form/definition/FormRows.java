package qfq.form.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A form as its rows. Each element has an id, if only a provisional one, for its children to name.
 *
 * @param elements in their order
 */
public record FormRows(FormEntity form, List<FormElementEntity> elements) {
  public String name() {
    return form.name;
  }

  /**
   * By each element's id, the old row that it takes over, so that columns of the user's own
   * survive. Among elements with the same {@code ord}, the ids must keep their order.
   */
  Map<Integer, FormElementEntity> predecessorsIn(List<FormElementEntity> old) {
    List<FormElementEntity> free = new ArrayList<>(old);
    Map<Integer, FormElementEntity> taken = new HashMap<>();
    int floor = 0;
    for (int i = 0; i < elements.size(); i++) {
      FormElementEntity element = elements.get(i);
      int above = i > 0 && elements.get(i - 1).ord == element.ord ? floor : 0;
      Optional<FormElementEntity> same =
          free.stream()
              .filter(
                  row ->
                      row.id > above
                          && row.name.equals(element.name)
                          && (!row.name.isEmpty() || row.type.equals(element.type)))
              .findFirst();
      same.ifPresent(free::remove);
      same.ifPresent(row -> taken.put(element.id, row));
      floor = same.map(row -> row.id).orElse(Integer.MAX_VALUE);
    }
    return taken;
  }
}
