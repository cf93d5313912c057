package qfq.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qfq.sql.Column;
import qfq.sql.Sql;

/** The columns of a table that a list shows, with captions in place of foreign keys. */
record Overview(List<Cell> cells, List<String> searched, List<String> joins) {
  /** A column of the list. */
  record Cell(String label, String expression, boolean numeric) {}

  static Overview of(Subject subject, Schema schema, int most, String leftOut) {
    Overview overview = new Overview(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<Column> columns =
        Stream.concat(subject.naming().stream(), subject.columns().stream())
            .distinct()
            .filter(column -> !column.name().equalsIgnoreCase(leftOut))
            .toList();
    boolean hasOthers =
        columns.stream().anyMatch(column -> !Subject.isLong(column) && !column.autoIncrement());
    for (Column column : columns) {
      Cell cell = overview.cell(subject, column, schema);
      overview.searched.add(
          cell.numeric ? cell.expression : Subject.inOneCollation(cell.expression));
      boolean telling =
          !Subject.isLong(column) && !(column.autoIncrement() && !subject.naming().isEmpty());
      if (overview.cells.size() < most && (telling || !hasOthers)) {
        overview.cells.add(cell);
      }
    }
    return overview;
  }

  private Cell cell(Subject subject, Column column, Schema schema) {
    String own = "t." + Sql.name(column.name());
    Optional<Reference> reference = schema.reference(subject, column.name());
    if (reference.isPresent()) {
      Reference to = reference.get();
      String alias = "p" + (joins.size() + 1);
      joins.add(
          "LEFT JOIN %s AS %s ON %2$s.%s = %s"
              .formatted(
                  Sql.name(to.parent().table().name()), alias, Sql.name(to.parentColumn()), own));
      return new Cell(
          Words.referenceLabel(column.name()),
          to.parent().caption(alias + ".", to.parentColumn()),
          false);
    }
    if (Subject.isSwitch(column)) {
      return new Cell(
          Words.label(column.name()), "ELT(1 + (" + own + " <> 0), 'No', 'Yes')", false);
    }
    return new Cell(
        Words.label(column.name()),
        column.kind() == Column.Kind.BIT ? own + " + 0" : own,
        column.isNumeric());
  }
}
