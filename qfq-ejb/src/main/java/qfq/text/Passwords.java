package qfq.text;

import com.password4j.Argon2Function;
import com.password4j.BadParametersException;
import com.password4j.Password;
import com.password4j.types.Argon2;
import java.text.Normalizer;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Argon2id hashes, in the notation that PHP and TYPO3 use too. */
public final class Passwords {
  private static final Argon2Function ARGON2ID =
      Argon2Function.getInstance(19_456, 2, 1, 32, Argon2.ID);
  // A hash takes 19 MB while it runs, so a burst of sign-ins must queue.
  private static final Semaphore RUNNING = new Semaphore(2, true);

  private Passwords() {}

  public static String hash(String password) {
    return queued(
        () -> Password.hash(composed(password)).addRandomSalt(16).with(ARGON2ID).getResult());
  }

  public static boolean matches(String password, String hash) {
    if (!hash.startsWith("$argon2")) {
      return false;
    }
    try {
      return queued(
          () ->
              Password.check(composed(password), hash)
                  .with(Argon2Function.getInstanceFromHash(hash)));
    } catch (BadParametersException | NumberFormatException damagedHash) {
      return false;
    }
  }

  /** Keyboards differ in how they compose an accented letter. */
  private static String composed(String password) {
    return Normalizer.normalize(password, Normalizer.Form.NFC);
  }

  private static <T> T queued(Supplier<T> work) {
    RUNNING.acquireUninterruptibly();
    try {
      return work.get();
    } finally {
      RUNNING.release();
    }
  }
}
