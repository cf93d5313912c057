package qfq.endpoint;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qfq.form.definition.Form;
import qfq.form.element.Element;
import qfq.sql.ColumnShape;
import qfq.template.Result;
import qfq.text.Html;

/** The rows of an endpoint's query, with numbers known as such and text as it was typed. */
public final class TypedRows {
  private final Result result;
  private final List<ColumnShape> columns;
  private final BitSet encoded = new BitSet();

  TypedRows(Result result, Form form) {
    this.result = result;
    columns = result.rows().shapes();
    for (int i = 0; i < columns.size(); i++) {
      ColumnShape column = columns.get(i);
      Optional<Element> element =
          form.element(column.name()).or(() -> form.element(column.label()));
      encoded.set(
          i,
          element.filter(found -> found.spec().columns().text("encode").equals("none")).isEmpty());
    }
  }

  List<ColumnShape> columns() {
    return columns;
  }

  /** The next row, or null after the last one. */
  @Nullable String @Nullable [] next() {
    @Nullable String[] row = result.rows().next();
    for (int i = 0; row != null && i < row.length; i++) {
      String cell = row[i];
      if (cell != null) {
        String text = result.columns().get(i).valueOf(cell).text();
        row[i] =
            isNumber(i) ? withoutZeroFill(text) : encoded.get(i) ? Html.decodeStored(text) : text;
      }
    }
    return row;
  }

  boolean isNumber(int column) {
    return columns.get(column).kind() != ColumnShape.Kind.TEXT;
  }

  private static String withoutZeroFill(String number) {
    return number.length() > 1 && number.charAt(0) == '0' && number.charAt(1) != '.'
        ? new BigDecimal(number).toPlainString()
        : number;
  }
}
