package qfq.template;

import java.util.List;
import java.util.Optional;
import qfq.error.Position;
import qfq.store.SanitizeClass;
import qfq.store.StoreKind;

/** A part of a template. */
public sealed interface Node {
  /** Text as the author wrote it. */
  record Literal(String text) implements Node {}

  /**
   * {@code {{name:stores:sanitize:escape:default:violation}}}, or a level's {@code {{10.name}}}.
   *
   * @param source what stays in the text if the name is not found
   */
  record StoreVariable(
      Template name,
      Option<List<StoreKind>> stores,
      Option<Optional<SanitizeClass>> sanitize,
      Option<Escapes> escapes,
      Template defaultValue,
      Template violation,
      String source,
      Position position)
      implements Node {}

  /** {@code {{[database]SELECT ...}}}; with {@code !} it gives rows instead of a string. */
  record SqlVariable(boolean wantsRows, Template database, SqlTemplate sql) implements Node {}

  /** {@code {{p:home AS _link}}}: a special column outside a query. */
  record ColumnVariable(Template value, String column, Position position) implements Node {}

  /** {@code {{value AS _name:R}}}. */
  record Assignment(Template value, String name, StoreKind store) implements Node {}
}
