package qfq.form.action;

import qfq.form.element.Processing;

/** What an action does beyond its statements. It runs between them and {@code sqlAfter}. */
@FunctionalInterface
public interface Action {
  Action NONE = processing -> {};

  void run(Processing processing);
}
