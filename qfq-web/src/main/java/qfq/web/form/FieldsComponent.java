package qfq.web.form;

import jakarta.faces.component.FacesComponent;
import jakarta.faces.component.UIComponent;
import jakarta.faces.component.UIComponentBase;
import jakarta.faces.context.FacesContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Draws all fields with its children, which are the composites of {@link FormView#samples}.
 * Building a composite costs several times as much as drawing it.
 */
@FacesComponent(createTag = true, namespace = "qfq", tagName = "fields")
public class FieldsComponent extends UIComponentBase {
  private static final String FIELD = "field";

  @Override
  public String getFamily() {
    return "qfq";
  }

  @Override
  public boolean getRendersChildren() {
    return true;
  }

  @Override
  public void encodeChildren(FacesContext context) throws IOException {
    Map<String, UIComponent> composites = new HashMap<>();
    for (UIComponent child : getChildren()) {
      if (child.getAttributes().get(FIELD) instanceof FieldView sample) {
        composites.put(sample.compositeKey(), child);
      }
    }
    FormView form = (FormView) Objects.requireNonNull(getAttributes().get("of"));
    for (FieldView field : form.fields()) {
      context.getResponseWriter().write(field.before());
      UIComponent composite = composites.get(field.compositeKey());
      if (composite != null) {
        draw(field, composite, context);
      }
    }
    context.getResponseWriter().write(form.tail());
  }

  /** The composite's component {@code input} or {@code group} gets the element's attributes. */
  private static void draw(FieldView field, UIComponent composite, FacesContext context)
      throws IOException {
    composite.getAttributes().put(FIELD, field);
    rename(composite, field.id());
    UIComponent group = composite.findComponent("group");
    UIComponent target = group == null ? composite.findComponent("input") : group;
    if (target == null || field.hasOwnComposite()) {
      composite.encodeAll(context);
      return;
    }
    Map<String, String> attributes =
        group == null ? field.inputAttributes() : field.groupAttributes();
    target.getPassThroughAttributes().putAll(attributes);
    composite.encodeAll(context);
    attributes.keySet().forEach(target.getPassThroughAttributes()::remove);
  }

  /** Setting an id makes a component work out its client id again. */
  private static void rename(UIComponent component, String id) {
    component.setId(id);
    component.getFacetsAndChildren().forEachRemaining(child -> rename(child, child.getId()));
  }
}
