package qfq.form.save;

import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import qfq.error.Refusal;
import qfq.form.language.Phrase;
import qfq.form.record.Aftermath;
import qfq.sql.Repetition;
import qfq.store.Visit;

/** Runs work in a transaction, and again if that loses against another one, as in a deadlock. */
final class Attempts {
  private static final int MOST = 10;
  private static final int LONGEST_PAUSE_MILLIS = 400;
  private static final int TURN_WAIT_SECONDS = 5;
  // Of many saves that want the same row, only one wins each time, so the losers take turns.
  private static final Semaphore TURN = new Semaphore(1, true);

  private final Transactions transactions;
  private final Visit visit;
  private final Repetition repetition = new Repetition();
  private boolean hasTurn;

  Attempts(Transactions transactions, Visit visit) {
    this.transactions = transactions;
    this.visit = visit;
  }

  <T> T run(Function<Aftermath, T> work) {
    // The connection of this request must be back in its pool before the transaction begins.
    visit.sql().close();
    try {
      for (int attempt = 1; ; attempt++) {
        Aftermath aftermath = new Aftermath();
        try {
          T result = once(work, aftermath);
          aftermath.committed();
          return result;
        } catch (RuntimeException failure) {
          aftermath.rolledBack();
          boolean lost = repetition.hasLost(failure);
          if (!lost || !repetition.isRepeatable() || attempt == MOST || !awaitTurn(attempt)) {
            aftermath.givenUp();
            throw lost
                ? new Refusal(Refusal.Reason.CONFLICT, Phrase.BUSY.in(visit), failure)
                : failure;
          }
          repetition.rewind();
        }
      }
    } finally {
      if (hasTurn) {
        TURN.release();
      }
    }
  }

  private <T> T once(Function<Aftermath, T> work, Aftermath aftermath) {
    try {
      return transactions.run(
          visit.sql(),
          () -> {
            visit.sql().follow(repetition);
            visit.sql().beforeRepeat(visit.stores().restorePoint());
            return work.apply(aftermath);
          });
    } finally {
      // Settles the files before the answer leaves, or the next attempt needs them.
      visit.sql().close();
    }
  }

  /** False if the thread was told to stop. */
  private boolean awaitTurn(int attempt) {
    try {
      // A slow save must not hold up the others for long, so they go on without their turn.
      hasTurn = hasTurn || TURN.tryAcquire(TURN_WAIT_SECONDS, TimeUnit.SECONDS);
      // Other nodes take no turns with this one; chance keeps them apart.
      Thread.sleep(
          ThreadLocalRandom.current().nextInt(Math.min(LONGEST_PAUSE_MILLIS, 4 << attempt)));
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
