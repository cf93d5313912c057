package qfq.endpoint;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.sql.ColumnShape;
import qfq.sql.type.BinaryType;
import qfq.sql.type.ColumnType;
import qfq.sql.type.JsonType;
import qfq.sql.type.TextType;
import qfq.template.Result;
import qfq.text.Html;

/** The rows of an endpoint's query, each value as its type gives it, and text as it was typed. */
public final class TypedRows {
  private final Result result;
  private final List<ColumnShape> columns;
  private final List<ColumnType> types = new ArrayList<>();
  private final BitSet encoded = new BitSet();

  TypedRows(Result result, Form form) {
    this.result = result;
    columns = result.rows().shapes();
    for (int i = 0; i < columns.size(); i++) {
      ColumnShape column = columns.get(i);
      Optional<Element> element =
          form.element(column.name()).or(() -> form.element(column.label()));
      ColumnType type = typeOf(column, form);
      types.add(type);
      encoded.set(
          i,
          type instanceof TextType
              && element.map(Element::encodes).orElseGet(() -> !hasMembers(column, form)));
    }
  }

  /**
   * Only a table's column is given as JSON or in base64. What a function returns stays text, though
   * MariaDB calls much of it binary. So do bytes that an element or an ENUM treats as text.
   */
  static ColumnType typeOf(ColumnShape column, Form form) {
    ColumnType type = column.family();
    if (!(type instanceof BinaryType || type instanceof JsonType)) {
      return type;
    }
    boolean isText =
        !column.ofTable()
            || hasMembers(column, form)
            || form.element(column.name())
                .filter(
                    element ->
                        element.spec().column().isPresent()
                            && element.control().takesInput()
                            && element.restType() instanceof TextType)
                .isPresent();
    return isText ? TextType.ANY : type;
  }

  /** The driver reports an ENUM or a SET as a CHAR. */
  private static boolean hasMembers(ColumnShape column, Form form) {
    return form.table().column(column.name()).filter(own -> !own.members().isEmpty()).isPresent();
  }

  List<ColumnShape> columns() {
    return columns;
  }

  /** The next row, or null after the last one. */
  @Nullable String @Nullable [] next() {
    @Nullable String[] row = result.rows().nextExact();
    for (int i = 0; row != null && i < row.length; i++) {
      String cell = row[i];
      if (cell != null) {
        String text = result.columns().get(i).valueOf(cell).text();
        row[i] = encoded.get(i) ? Html.decodeStored(text) : types.get(i).toRest(text);
      }
    }
    return row;
  }

  ColumnType type(int column) {
    return types.get(column);
  }
}
