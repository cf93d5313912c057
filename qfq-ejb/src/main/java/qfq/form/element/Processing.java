package qfq.form.element;

import qfq.file.FileChanges;
import qfq.sql.Column;
import qfq.template.Evaluator;

/** One record on its way through a load, a save or a deletion, as elements and actions see it. */
public interface Processing {
  Evaluator evaluator();

  /** Whether the element is shown and has a value: the test of {@code requiredList}. */
  boolean isFilled(String element);

  /** Whether the element has a value, shown or not: the test of {@code sqlHonorFormElements}. */
  boolean holdsValue(String element);

  /**
   * Sets a column of the primary record: at once, or with the record if that is still to be
   * written.
   */
  void write(Column column, String value);

  /** What an element that {@link Control#standsForFile} had before this save. */
  Held held(String element);

  /** How many elements of that type the form has. */
  long countOf(String type);

  /** The changes to files that stand or fall with the transaction. */
  FileChanges files();

  /** For what cannot be undone, such as sending mail or removing a file. */
  void afterCommit(Runnable work);

  /** For undoing what the database does not, such as a staged file. */
  void afterRollback(Runnable work);
}
