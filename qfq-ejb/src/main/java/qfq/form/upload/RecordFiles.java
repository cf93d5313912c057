package qfq.form.upload;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.file.FileChanges;
import qfq.form.row.StoredRecord;
import qfq.sql.Column;
import qfq.sql.Sql;
import qfq.sql.Table;
import qfq.store.Visit;

/** Removes the files that the rows of a table no longer name. */
public record RecordFiles(Table table, Visit visit, Supplier<FileChanges> changes) {
  /** What {@code imageCut} appends by default to the name of the original. */
  public static final String ORIGINAL = ".save";

  private static final String PATH_COLUMNS =
      """
      SELECT c.TABLE_NAME AS owner, c.COLUMN_NAME AS name FROM information_schema.COLUMNS AS c
      WHERE c.TABLE_SCHEMA = DATABASE() AND c.COLUMN_NAME LIKE '%pathFileName%' AND c.CHARACTER_SET_NAME IS NOT NULL AND c.TABLE_NAME IN
        (SELECT TABLE_NAME FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE <> 'VIEW')""";

  /** After the record's deletion. */
  public void release(StoredRecord deleted) {
    pathColumns().forEach(column -> release(deleted.text(column), Optional.empty()));
  }

  /** The file goes unless a row names it in a {@code pathFileName} column or in the given one. */
  public void release(String path, Optional<Column> further) {
    if (!path.isBlank() && !isNamed(path, further)) {
      changes.get().remove(path);
      releaseDerived(path);
    }
  }

  /** Whether more than one row of any table names the file in a {@code pathFileName} column. */
  public boolean isShared(String path) {
    Position position = Position.of(table.name());
    long rows = 0;
    for (Map<String, @Nullable String> column :
        visit.sql().query(table.database(), Sql.of(PATH_COLUMNS, position))) {
      String query =
          "SELECT 1 FROM %s WHERE %s = %s LIMIT 2"
              .formatted(
                  Sql.name(String.valueOf(column.get("owner"))),
                  Sql.name(String.valueOf(column.get("name"))),
                  Sql.literal(path));
      rows += visit.sql().query(table.database(), Sql.of(query, position)).size();
    }
    return rows > 1;
  }

  private boolean isNamed(String path, Optional<Column> further) {
    String naming =
        Stream.concat(pathColumns(), further.stream())
            .map(column -> Sql.name(column.name()) + " = " + Sql.literal(path))
            .collect(Collectors.joining(" OR "));
    return !naming.isEmpty()
        && !visit
            .sql()
            .query(
                table.database(),
                Sql.of(
                    "SELECT 1 FROM " + table.quotedName() + " WHERE " + naming + " LIMIT 1",
                    Position.of(table.name())))
            .isEmpty();
  }

  /** Removes what was made from a file that goes or is replaced. */
  public void releaseDerived(String path) {
    String original = path + ORIGINAL;
    // An upload of another record may have such a name.
    if (visit.facility(DataFiles.class).findWritable(original).isPresent()
        && !isNamed(original, Optional.empty())) {
      changes.get().remove(original);
    }
    Splitting.remove(path, visit, changes.get());
  }

  private Stream<Column> pathColumns() {
    return table.columns().stream()
        .filter(
            column ->
                column.kind() == Column.Kind.TEXT
                    && column.name().toLowerCase(Locale.ROOT).contains("pathfilename"));
  }
}
