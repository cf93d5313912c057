package qfq.form.definition;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;

/** Where in its file each key of a form stands. */
public final class FormLines {
  /** For a form that has no file. */
  public static final FormLines NONE = new FormLines("");

  private record Place(String element, String key) {}

  private final String file;
  private final Map<Place, Integer> lines = new HashMap<>();

  FormLines(String file) {
    this.file = file;
  }

  void note(@Nullable FormElementEntity element, String key, int line) {
    lines.put(new Place(identity(element), key), line);
  }

  /** A key that the file leaves out is placed at the start of its object. */
  Position position(FormEntity form, @Nullable FormElementEntity element, String key) {
    Integer line =
        lines.getOrDefault(
            new Place(identity(element), key), lines.get(new Place(identity(element), "")));
    String detail =
        element == null
            ? key
            : "element \"%s\", %s"
                .formatted(
                    element.name.isEmpty() ? element.type + " " + element.ord : element.name, key);
    return line == null
        ? new Position("form \"" + form.name + "\"", 0, detail)
        : new Position(file, line, detail);
  }

  private static String identity(@Nullable FormElementEntity element) {
    return element == null ? "" : element.name + "/" + element.type + "/" + element.ord;
  }
}
