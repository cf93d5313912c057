package qfq.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qfq.TestEngine;
import qfq.admin.MetricsPage;
import qfq.app.Migrations;
import qfq.config.Folders;
import qfq.config.Settings;
import qfq.error.Position;
import qfq.error.QfqException;
import qfq.http.ClientConnection;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

class MetricsTest {
  private final Metrics metrics = new Metrics();

  @Test
  void aStatementIsShownWithoutItsValues() {
    assertThat(
            StatementShape.of(
                "SELECT `a`, t1.b AS `typed`, 'it''s \\' x' \"y\" /* z */\n FROM `T` WHERE pin = 1234 AND h IN (0xAB, x'CD', -1.5e3) # w",
                false))
        .isEqualTo("SELECT `a`, t1.b AS `?`, ? ? FROM `T` WHERE pin = ? AND h IN (?, x?, -?)");
    assertThat(StatementShape.of("SELECT `typed` FROM T WHERE a = 'open", true))
        .isEqualTo("SELECT `?` FROM T WHERE a = ?");
    assertThat(
            StatementShape.of("SELECT '" + "x".repeat(5_000_000) + "'" + ", a".repeat(9999), false))
        .hasSize(1001)
        .doesNotContain("x");
  }

  @Test
  void aFullTableOfStatementsKeepsTheSlowest() {
    for (int line = 1; line <= 3 * StatementMetrics.MOST_STATEMENTS; line++) {
      long nanos = line % 3 == 0 ? 1_000_000 + line : line;
      metrics.statements().add(Position.of("pages/a.qfqr", line), "SELECT " + line, nanos, false);
    }

    assertThat(metrics.statements().entries())
        .hasSize(StatementMetrics.MOST_STATEMENTS)
        .allMatch(entry -> entry.position().line() % 3 == 0);
    assertThat(metrics.statements().totals().count())
        .isEqualTo(3 * StatementMetrics.MOST_STATEMENTS);
  }

  @Test
  void anAnswerThatIsBrokenOffHasFailed() {
    TimedRequest request = TimedRequest.begin("page");
    ClientConnection.cut(new Object());
    request.end(200, metrics.requests());
    TimedRequest.begin("page").end(200, metrics.requests());

    assertThat(metrics.requests().entries().get(0).totals())
        .matches(totals -> totals.count() == 2 && totals.failures() == 1);
  }

  @Test
  void aFullTableOfRequestsCountsTheRestTogether() {
    for (int i = 0; i < RequestMetrics.MOST_TARGETS + 7; i++) {
      metrics.requests().add(new RequestMetrics.Target("page", "p" + i, ""), 200, 1);
    }

    assertThat(metrics.requests().entries())
        .hasSize(RequestMetrics.MOST_TARGETS + 1)
        .filteredOn(entry -> entry.target().page().equals("(other)"))
        .singleElement()
        .matches(entry -> entry.totals().count() == 7);
  }

  @Test
  void thePageHasRequestsPoolsMailAndJobs(@TempDir Path data) {
    TestEngine engine = new TestEngine(2);
    Migrations.migrateEngine(engine.dataSource());
    engine.execute(
        "INSERT INTO QfqOutbox (mailLogId, file, status) VALUES (1, 'a', 'waiting'), (2, 'b', 'waiting'), (3, 'c', 'failed'), (4, 'd', 'sent')",
        "INSERT INTO Cron SET name = 'a \"b\"', lastStatus = 'Error: no', lastRun = FROM_UNIXTIME(1800000000)");
    RequestMetrics.Target target = new RequestMetrics.Target("page", "home", "task");
    metrics.requests().add(target, 200, 10_000_000);
    metrics.requests().add(target, 404, 200_000_000);
    metrics.requests().add(target, 500, 20_000_000_000L);
    Databases databases = new Databases(engine.dataSource(), metrics);
    Optional<Folders> folders = Optional.of(new Folders(Optional.empty(), data));
    try (SqlSession request = new SqlSession(databases, Settings.of(""), folders);
        SqlSession scrape = new SqlSession(databases, Settings.of(""))) {
      request.query(1, Sql.of("SELECT 1", TestEngine.HERE));
      assertThatThrownBy(() -> request.query(1, Sql.of("SELECT nothing", TestEngine.HERE)))
          .isInstanceOf(QfqException.class);
      String labels = "{route=\"page\",page=\"home\",form=\"task\"";

      assertThat(MetricsPage.text(metrics, scrape).lines())
          .contains(
              "# TYPE qfq_request_duration_seconds histogram",
              "qfq_requests_total" + labels + ",outcome=\"ok\"} 1",
              "qfq_requests_total" + labels + ",outcome=\"refused\"} 1",
              "qfq_requests_total" + labels + ",outcome=\"failed\"} 1",
              "qfq_request_duration_seconds_bucket" + labels + ",le=\"0.01\"} 1",
              "qfq_request_duration_seconds_bucket" + labels + ",le=\"10\"} 2",
              "qfq_request_duration_seconds_bucket" + labels + ",le=\"+Inf\"} 3",
              "qfq_request_duration_seconds_sum" + labels + "} 20.21",
              "qfq_statement_duration_seconds_count 2",
              "qfq_statement_failures_total 1",
              "qfq_pool_connections_in_use{database=\"1\"} 1",
              "qfq_database_up 1",
              "qfq_outbox_mails{status=\"waiting\"} 2",
              "qfq_outbox_mails{status=\"failed\"} 1",
              "qfq_job_failed{name=\"a \\\"b\\\"\"} 1",
              "qfq_job_last_run_time_seconds{name=\"a \\\"b\\\"\"} 1800000000");
    }
    assertThat(metrics.connections().entries().get(0).inUse()).isZero();
  }

  @Test
  void withoutItsTablesThePageStillAnswers() {
    try (SqlSession sql = new SqlSession(new TestEngine(1).databases(), Settings.of(""))) {
      assertThat(MetricsPage.text(metrics, sql))
          .endsWith("qfq_database_up 0\n")
          .contains("qfq_heap_max_bytes");
    }
  }
}
