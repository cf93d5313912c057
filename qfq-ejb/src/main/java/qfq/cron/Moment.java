package qfq.cron;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/**
 * The time by the database's clock, which all nodes and the author's {@code NOW()} share.
 *
 * @param seconds since 1970, which do not jump with summer time
 */
public record Moment(LocalDateTime local, long seconds) {
  private static final DateTimeFormatter SQL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

  public static Moment now(SqlSession sql) {
    Map<String, @Nullable String> row =
        sql.query(
                Databases.PRIMARY,
                Sql.of("SELECT NOW() AS local, UNIX_TIMESTAMP() AS seconds", Jobs.POSITION))
            .get(0);
    return new Moment(
        read(String.valueOf(row.get("local"))), Long.parseLong(String.valueOf(row.get("seconds"))));
  }

  static LocalDateTime read(String text) {
    return LocalDateTime.parse(text.replace(' ', 'T'));
  }

  static String write(LocalDateTime time) {
    return time.getYear() > 9999 ? "9999-12-31 00:00:00" : SQL.format(time);
  }
}
