package qfq.sql;

import jakarta.ejb.EJBException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.transaction.xa.XAException;
import qfq.error.QfqException;

/** Tells a database that is gone or has no free connection from a fault of the application. */
public final class Outage {
  private static final Set<Integer> SHUTDOWN_OR_KILLED = Set.of(1053, 1317, 1927);
  // The driver has found another host, but the statement or its transaction is lost.
  private static final String RECONNECTED = "25S03";
  private static final int MOST_CAUSES = 30;

  private Outage() {}

  /** What to report of a failure, which JPA, an EJB or a commit may have wrapped. */
  public static Throwable explain(Exception thrown) {
    Throwable failure =
        thrown instanceof EJBException
            ? Objects.requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    if (failure instanceof QfqException) {
      return failure;
    }
    List<Throwable> causes = causesOf(failure);
    Optional<Throwable> decisive =
        causes.stream()
            .filter(SQLException.class::isInstance)
            .findFirst()
            .or(() -> causes.stream().filter(XAException.class::isInstance).findFirst());
    return decisive
        .filter(cause -> !(cause instanceof SQLException sql) || isShownBy(sql))
        .<Throwable>map(StatementException::unavailable)
        .orElse(failure);
  }

  static boolean isShownBy(SQLException failure) {
    String state = failure.getSQLState();
    // The servers' pools throw plain exceptions without a state.
    return state == null
        ? failure.getClass() == SQLException.class
        : (state.startsWith("08") && failure.getErrorCode() != StatementException.PACKET_TOO_LARGE)
            || state.equals(RECONNECTED)
            || SHUTDOWN_OR_KILLED.contains(failure.getErrorCode());
  }

  /** WildFly keeps the reason of a failed commit as a suppressed exception. */
  static List<Throwable> causesOf(Throwable failure) {
    List<Throwable> causes = new ArrayList<>(List.of(failure));
    for (int i = 0; i < causes.size() && i < MOST_CAUSES; i++) {
      Optional.ofNullable(causes.get(i).getCause()).ifPresent(causes::add);
      causes.addAll(List.of(causes.get(i).getSuppressed()));
    }
    return causes;
  }
}
