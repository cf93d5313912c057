package qfq.app;

import java.util.ArrayList;
import java.util.List;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Position;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/** Removes old rows of the history and of the logs in tables, as far as the settings ask for it. */
record Retention(SqlSession sql, Settings settings) {
  private static final Position HERE = Position.of("QFQ");
  private static final int ROWS_AT_ONCE = 1000;

  /**
   * The bound of one table.
   *
   * @param expired selects the ids of the rows to remove, given the setting's number
   * @param removal removes the rows of a list of ids
   */
  private record Rule(String table, Setting setting, String expired, String removal) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "FormSubmitLog",
              Setting.KEEP_SUBMIT_LOG_DAYS,
              "SELECT id FROM FormSubmitLog WHERE created < NOW() - INTERVAL %d DAY",
              "DELETE FROM FormSubmitLog WHERE id IN (%s)"),
          new Rule(
              "MailLog",
              Setting.KEEP_MAIL_LOG_DAYS,
              "SELECT id FROM MailLog AS m WHERE created < NOW() - INTERVAL %1$d DAY AND NOT EXISTS"
                  + " (SELECT 1 FROM QfqOutbox WHERE mailLogId = m.id AND (status = 'waiting' OR (status = 'failed' AND modified >= NOW() - INTERVAL %1$d DAY)))",
              "DELETE m, o FROM MailLog AS m LEFT JOIN QfqOutbox AS o ON o.mailLogId = m.id WHERE m.id IN (%s)"),
          // A removal does not count as a version, so the text before it can always be restored.
          new Rule(
              "QfqHistory",
              Setting.KEEP_HISTORY_VERSIONS,
              "SELECT id FROM (SELECT id, SUM(NOT removed) OVER (PARTITION BY path ORDER BY id DESC) - (NOT removed) AS newer FROM QfqHistory) AS ranked WHERE newer >= %d",
              "DELETE FROM QfqHistory WHERE id IN (%s)"));

  /** Returns a line for the log about each table that has lost rows. */
  List<String> apply() {
    List<String> lines = new ArrayList<>();
    for (Rule rule : RULES) {
      long removed = settings.number(rule.setting) == 0 ? 0 : removeExpired(rule);
      if (removed > 0) {
        lines.add(
            "Removed %d old rows of %s, as the setting %s asks."
                .formatted(removed, rule.table, rule.setting.key()));
      }
    }
    return lines;
  }

  /** In small steps and by id, so that no save waits for a lock on the whole table. */
  private long removeExpired(Rule rule) {
    Sql expired =
        Sql.of(
            rule.expired.formatted(settings.number(rule.setting)) + " LIMIT " + ROWS_AT_ONCE, HERE);
    long removed = 0;
    List<String> ids;
    do {
      ids =
          sql.query(Databases.PRIMARY, expired).stream()
              .map(row -> String.valueOf(row.get("id")))
              .toList();
      if (!ids.isEmpty()) {
        sql.update(Databases.PRIMARY, Sql.of(rule.removal.formatted(String.join(", ", ids)), HERE));
      }
      removed += ids.size();
    } while (ids.size() == ROWS_AT_ONCE);
    return removed;
  }
}
