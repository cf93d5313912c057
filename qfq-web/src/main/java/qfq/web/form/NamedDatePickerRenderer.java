package qfq.web.form;

import jakarta.faces.context.FacesContext;
import jakarta.faces.context.ResponseWriter;
import jakarta.faces.context.ResponseWriterWrapper;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.primefaces.component.api.UICalendar;
import org.primefaces.component.datepicker.DatePickerRenderer;

/** Gives the date picker's input the element's name and attributes, as every other input has. */
public class NamedDatePickerRenderer extends DatePickerRenderer {
  @Override
  protected void encodeInput(
      FacesContext context, UICalendar picker, String id, String value, boolean popup)
      throws IOException {
    FieldView field = (FieldView) Objects.requireNonNull(picker.getAttributes().get("field"));
    Map<String, String> own = field.inputAttributes();
    ResponseWriter writer = context.getResponseWriter();
    context.setResponseWriter(
        new ResponseWriterWrapper(writer) {
          @Override
          public void writeAttribute(String name, Object attribute, String property)
              throws IOException {
            if (name.equals("id")) {
              for (Map.Entry<String, String> each : own.entrySet()) {
                super.writeAttribute(each.getKey(), each.getValue(), null);
              }
            }
            if (!own.containsKey(name)) {
              super.writeAttribute(name, attribute, property);
            }
          }
        });
    try {
      super.encodeInput(context, picker, id, value, popup);
    } finally {
      context.setResponseWriter(writer);
    }
  }
}
