package qfq.form.element;

import java.util.Optional;
import qfq.error.Position;
import qfq.form.key.Keys;
import qfq.form.row.RecordKey;
import qfq.sql.Table;

/** What an element may know of its form while it is compiled. */
public interface Surroundings {
  String formName();

  int formId();

  Keys formParameters();

  Table table();

  RecordKey key();

  Table table(String name, Position position);

  /** The table of another form, if there is such a form. */
  Optional<Table> tableOfForm(String name, Position position);
}
