package qfq.sql;

import java.sql.SQLException;
import qfq.error.DefinitionException;
import qfq.error.QfqException;
import qfq.error.Refusal;

/** A statement that the database refused. */
public class StatementException extends DefinitionException {
  static final int PACKET_TOO_LARGE = 1153;

  private static final long serialVersionUID = 1L;
  private static final int TIMEOUT = 1969;
  private static final int SHOWN_LENGTH = 4000;

  private final int code;
  private final String databaseMessage;

  private StatementException(Sql sql, SQLException cause, String hint) {
    super(sql.position(), messageOf(cause) + hint + "\nStatement: " + shown(sql.text()), cause);
    this.code = cause.getErrorCode();
    this.databaseMessage = messageOf(cause);
  }

  /** The author's mistake, or a refusal if the database itself is gone. */
  static QfqException of(Sql sql, SQLException cause) {
    if (cause.getErrorCode() == TIMEOUT) {
      return new StatementException(sql, cause, ". The limit is the setting maxStatementSeconds.");
    }
    return Outage.isShownBy(cause) ? unavailable(cause) : new StatementException(sql, cause, "");
  }

  /** As {@link #of}, without the values of the statement and those that the database quotes. */
  static QfqException withheld(Sql sql, SQLException cause, SqlSecrets secrets) {
    String message = secrets.maskMessage(messageOf(cause));
    return of(
        Sql.of(
            secrets.mask(sql.text()) + " (values withheld, because it holds a password or a token)",
            sql.position()),
        new SQLException(message, cause.getSQLState(), cause.getErrorCode()));
  }

  static Refusal tooLarge(Sql sql, long limit) {
    return new Refusal(
        Refusal.Reason.TOO_LARGE,
        "This is more than the database takes at once: "
            + limit
            + " bytes, its setting max_allowed_packet.",
        new DefinitionException(sql.position(), "the statement exceeds max_allowed_packet."));
  }

  /** The refusal for a database that cannot be reached. */
  public static Refusal unavailable(Throwable cause) {
    return new Refusal(
        Refusal.Reason.UNAVAILABLE,
        "The database is not available. Please try again in a moment.",
        cause);
  }

  /** MariaDB's error number. */
  public int code() {
    return code;
  }

  public String databaseMessage() {
    return databaseMessage;
  }

  private static String messageOf(SQLException cause) {
    return String.valueOf(cause.getMessage()).replaceFirst("^\\(conn=\\d+\\) ", "");
  }

  private static String shown(String statement) {
    return statement.length() <= SHOWN_LENGTH
        ? statement
        : statement.substring(0, SHOWN_LENGTH) + " ...";
  }
}
