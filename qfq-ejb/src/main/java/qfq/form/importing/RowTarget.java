package qfq.form.importing;

import java.util.List;
import java.util.Set;
import qfq.sql.Column;

/** Where the rows of one region go. */
interface RowTarget extends AutoCloseable {
  /** Hears why a row cannot be stored. The column's name is empty if it is not known. */
  @FunctionalInterface
  interface Faults {
    void add(int row, String column, String problem);
  }

  /** Takes a row's values as SQL, in the order of the region's columns. */
  void add(int number, List<String> values);

  /** Ends the region. {@code present}: the columns that the file has a heading or a value for. */
  ImportResult finish(Set<Column> present);

  @Override
  default void close() {}

  /** For a preview that cannot ask the database, as when the table is still to be created. */
  final class Counting implements RowTarget {
    private long rows;

    @Override
    public void add(int number, List<String> values) {
      rows++;
    }

    @Override
    public ImportResult finish(Set<Column> present) {
      return new ImportResult(rows, 0, 0);
    }
  }
}
