package qfq.form.record;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Logger;

/** The work that waits for the end of a transaction. */
public final class Aftermath {
  private final List<Runnable> onCommit = new ArrayList<>();
  private final Deque<Runnable> onRollback = new ArrayDeque<>();
  private final List<Runnable> onGivingUp = new ArrayList<>();

  void afterCommit(Runnable work) {
    onCommit.add(work);
  }

  public void afterRollback(Runnable work) {
    onRollback.push(work);
  }

  /** Work for a rollback that no further attempt follows. */
  public void afterGivingUp(Runnable work) {
    onGivingUp.add(work);
  }

  public void committed() {
    onCommit.forEach(Aftermath::attempt);
  }

  public void rolledBack() {
    onRollback.forEach(Aftermath::attempt);
  }

  public void givenUp() {
    onGivingUp.forEach(Aftermath::attempt);
  }

  /** Runs work, and then what waits for its success or its failure. */
  public <T> T around(Supplier<T> work) {
    T result;
    try {
      result = work.get();
    } catch (RuntimeException failure) {
      rolledBack();
      givenUp();
      throw failure;
    }
    committed();
    return result;
  }

  /** The outcome is settled by now, so a failure must neither hide it nor stop the rest. */
  private static void attempt(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException failure) {
      Logger.getLogger("qfq")
          .log(java.util.logging.Level.WARNING, "Work after a transaction failed.", failure);
    }
  }
}
