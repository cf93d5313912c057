package qfq.form.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/**
 * The rows of forms on a plain connection: for the commands, which have no container, and for a
 * request, which has only one. A column that the tables lack reads as its default.
 */
public record FormTables(SqlSession sql) {
  private static final Position HERE = Position.of("Form");

  public List<FormRows> all() {
    return select("TRUE");
  }

  public Optional<FormRows> find(String name) {
    return select("name = " + Sql.literal(name)).stream().findFirst();
  }

  List<String> names() {
    return query("SELECT name FROM Form WHERE deleted = 'no' ORDER BY name").stream()
        .map(row -> String.valueOf(row.get("name")))
        .toList();
  }

  /** Stores a form in place of the one with its name, whose id it keeps. */
  public void replace(FormRows rows) {
    String columns = assignments(EntityColumns.FORM, rows.form());
    Optional<FormRows> old = find(rows.name());
    Map<Integer, FormElementEntity> kept =
        rows.predecessorsIn(old.map(FormRows::elements).orElse(List.of()));
    int id = old.map(before -> before.form().id).orElse(0);
    if (id == 0) {
      id = insert("INSERT INTO Form SET " + columns);
    } else {
      update("UPDATE Form SET " + columns + " WHERE id = " + id);
      update(
          "DELETE FROM FormElement WHERE formId = "
              + id
              + " AND id NOT IN (0"
              + kept.values().stream().map(row -> ", " + row.id).collect(Collectors.joining())
              + ")");
    }
    Map<Integer, Integer> ids = new HashMap<>();
    for (FormElementEntity element : rows.elements()) {
      String values =
          "SET formId = "
              + id
              + ", feIdContainer = 0, "
              + assignments(EntityColumns.ELEMENT, element);
      FormElementEntity before = kept.get(element.id);
      if (before != null) {
        update("UPDATE FormElement " + values + " WHERE id = " + before.id);
      }
      ids.put(element.id, before == null ? insert("INSERT INTO FormElement " + values) : before.id);
    }
    for (FormElementEntity element : rows.elements()) {
      if (ids.containsKey(element.feIdContainer)) {
        update(
            "UPDATE FormElement SET feIdContainer = "
                + ids.get(element.feIdContainer)
                + " WHERE id = "
                + ids.get(element.id));
      }
    }
  }

  public void remove(String name) {
    update(
        "DELETE Form, FormElement FROM Form LEFT JOIN FormElement ON formId = Form.id WHERE Form.name = "
            + Sql.literal(name));
  }

  private List<FormRows> select(String condition) {
    Map<Integer, FormRows> forms = new LinkedHashMap<>();
    for (Map<String, @Nullable String> row :
        query("SELECT * FROM Form WHERE " + condition + " ORDER BY id")) {
      FormEntity form = EntityColumns.FORM.load(new FormEntity(), row);
      form.id = number(row, "id");
      forms.put(form.id, new FormRows(form, new ArrayList<>()));
    }
    for (Map<String, @Nullable String> row :
        query(
            "SELECT * FROM FormElement WHERE formId IN (SELECT id FROM Form WHERE "
                + condition
                + ") ORDER BY ord, id")) {
      FormElementEntity element = EntityColumns.ELEMENT.load(new FormElementEntity(), row);
      element.id = number(row, "id");
      element.feIdContainer = number(row, "feIdContainer");
      FormRows form = forms.get(number(row, "formId"));
      if (form != null) {
        form.elements().add(element);
      }
    }
    return List.copyOf(forms.values());
  }

  private static int number(Map<String, @Nullable String> row, String column) {
    return Integer.parseInt(Objects.requireNonNullElse(row.get(column), "0"));
  }

  private static <T> String assignments(EntityColumns<T> columns, T entity) {
    return columns.names().stream()
        .map(name -> Sql.name(name) + " = " + Sql.literal(columns.get(entity, name).toString()))
        .collect(Collectors.joining(", "));
  }

  private List<Map<String, @Nullable String>> query(String statement) {
    return sql.query(Databases.PRIMARY, Sql.of(statement, HERE));
  }

  private int insert(String statement) {
    return number(query(statement + " RETURNING id").get(0), "id");
  }

  private void update(String statement) {
    sql.update(Databases.PRIMARY, Sql.of(statement, HERE));
  }
}
