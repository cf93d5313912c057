package qfq.form.definition;

import java.util.List;

/**
 * A form as its rows. Each element has an id, if only a provisional one, for its children to name.
 *
 * @param elements in their order
 */
public record FormRows(FormEntity form, List<FormElementEntity> elements) {
  public String name() {
    return form.name;
  }
}
