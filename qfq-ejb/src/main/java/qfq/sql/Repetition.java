package qfq.sql;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.error.QfqException;

/**
 * What lets a transaction run again after it has lost against another one: whether it did lose,
 * what it has changed in memory, and what it has done outside that no rollback takes back.
 */
public final class Repetition {
  /** Error 1020 is a row that changed since the snapshot, under innodb_snapshot_isolation. */
  private static final Set<Integer> CONFLICTS = Set.of(1020, 1213);

  /** Work with an effect outside the database. */
  @FunctionalInterface
  public interface Call<T> {
    T run() throws IOException;
  }

  private record Done(String key, Call<?> outcome) {}

  /** A repeat came to another call than the attempt before it had made. */
  private static final class Diverged extends QfqException {
    private static final long serialVersionUID = 1L;

    Diverged() {
      super("The save cannot be repeated, because a call to the outside would differ.", null);
    }
  }

  private final List<Done> calls = new ArrayList<>();
  private final Deque<Runnable> undo = new ArrayDeque<>();
  private int nextCall;
  private boolean repeatable = true;
  private @Nullable QfqException loss;

  /** Whether the attempt that ended with this failure has lost against another transaction. */
  public boolean hasLost(RuntimeException failure) {
    // Galera reports a conflict only at the commit.
    return loss != null
        || (repeatable && Outage.causesOf(failure).stream().anyMatch(Repetition::isConflict));
  }

  public boolean isRepeatable() {
    return repeatable;
  }

  /** Prepares the next attempt. */
  public void rewind() {
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
    nextCall = 0;
    loss = null;
  }

  void beforeRepeat(Runnable work) {
    undo.push(work);
  }

  @SuppressWarnings("unchecked") // The same key comes from the same caller.
  <T> T once(String key, Call<T> call) throws IOException {
    if (nextCall == calls.size()) {
      calls.add(new Done(key, outcomeOf(call)));
    }
    Done done = calls.get(nextCall++);
    if (!done.key().equals(key)) {
      repeatable = false;
      loss = new Diverged();
      throw loss;
    }
    return (T) done.outcome().run();
  }

  void note(SQLException cause, QfqException reported) {
    if (isConflict(cause)) {
      loss = reported;
    }
  }

  /**
   * The database has rolled back. Work that caught the failure must not go on and commit the rest.
   */
  void requireNotLost() {
    if (loss != null) {
      throw loss;
    }
  }

  void furtherDatabaseCommitted() {
    repeatable = false;
  }

  private static <T> Call<T> outcomeOf(Call<T> call) {
    try {
      T result = call.run();
      return () -> result;
    } catch (IOException failure) {
      return () -> {
        throw failure;
      };
    }
  }

  private static boolean isConflict(Throwable cause) {
    return cause instanceof SQLException sql && CONFLICTS.contains(sql.getErrorCode());
  }
}
