package qfq.template;

import qfq.error.Position;
import qfq.store.Value;

/** What a part of a template evaluates to, before a context decides how to write it. */
sealed interface Piece {
  /**
   * SQL or markup.
   *
   * @param authored false for a stored value that the author has opted in
   */
  record Code(String text, boolean authored) implements Piece {}

  /** A value, which stays a value in every context. */
  record Data(Value value, boolean mayNameColumns, boolean fromSettings) implements Piece {
    Data(Value value, boolean mayNameColumns) {
      this(value, mayNameColumns, false);
    }
  }

  /** A variable that no store has. */
  record Missing(String source, Position position) implements Piece {}
}
