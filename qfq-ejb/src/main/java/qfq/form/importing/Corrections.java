package qfq.form.importing;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import qfq.text.TextEncoding;
import qfq.text.Urls;

/**
 * What the visitor has changed in the preview. It follows the upload's value as the parameters of a
 * URL, and can only choose among what the element offers.
 */
public record Corrections(Map<String, String> values) {
  static final String ENCODING = "encoding";
  static final String DATE_ORDER = "dateOrder";

  public static Corrections of(String elementValue) {
    int mark = elementValue.indexOf('?');
    return new Corrections(mark < 0 ? Map.of() : Urls.parameters(elementValue.substring(mark + 1)));
  }

  static Optional<Charset> charset(String name) {
    return TextEncoding.offered().stream()
        .filter(each -> each.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Those for one region, whose names begin with its index: {@code 0.sheet}. */
  Corrections ofRegion(int index) {
    String prefix = index + ".";
    return new Corrections(
        values.entrySet().stream()
            .filter(each -> each.getKey().startsWith(prefix))
            .collect(
                Collectors.toMap(
                    each -> each.getKey().substring(prefix.length()), Map.Entry::getValue)));
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /** The sheet's index in the workbook. */
  Optional<Integer> sheet() {
    return number("sheet");
  }

  /** 0 for a sheet without headings. */
  Optional<Integer> headingRow() {
    return number("heading");
  }

  /** The name of the table's column that a column of the sheet goes to; empty to leave it out. */
  Optional<String> target(int column) {
    return text("column." + column);
  }

  /** The columns of the sheet that have a {@link #target}. */
  List<Integer> correctedColumns() {
    return values.keySet().stream()
        .filter(name -> name.matches("column\\.[1-9][0-9]{0,4}"))
        .map(name -> Integer.valueOf(name.substring(name.indexOf('.') + 1)))
        .sorted()
        .toList();
  }

  boolean leavesOut(int row) {
    return !values.isEmpty() && values.containsKey("skip." + row);
  }

  private Optional<Integer> number(String name) {
    return text(name).filter(digits -> digits.matches("[0-9]{1,9}")).map(Integer::valueOf);
  }
}
