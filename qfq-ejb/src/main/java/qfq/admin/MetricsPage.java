package qfq.admin;

import static qfq.metrics.PrometheusText.seconds;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.error.QfqException;
import qfq.metrics.ConnectionMetrics;
import qfq.metrics.Metrics;
import qfq.metrics.PrometheusText;
import qfq.metrics.RequestMetrics;
import qfq.metrics.Timings;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;

/**
 * The text of {@code /metrics}: what this node has counted, and what the database says of mail and
 * jobs.
 */
public final class MetricsPage {
  private static final Sql OUTBOX =
      Sql.of(
          "SELECT IFNULL(SUM(status = 'waiting'), 0) AS waiting, IFNULL(SUM(status = 'failed'), 0) AS failed,"
              + " IFNULL(TIMESTAMPDIFF(SECOND, MIN(IF(status = 'waiting', created, NULL)), NOW()), 0) AS age"
              + " FROM QfqOutbox WHERE status IN ('waiting', 'failed')",
          Position.of("QFQ"));
  private static final Sql JOBS =
      Sql.of(
          "SELECT IF(name = '', CONCAT('#', id), name) AS job, MAX(status = 'enable') AS enabled,"
              + " MAX(inProgress <> 0) AS running, MAX(lastStatus LIKE 'Error%') AS failed,"
              + " MAX(IF(lastRun <> 0, IFNULL(UNIX_TIMESTAMP(lastRun), 0), 0)) AS last,"
              + " MAX(IF(status = 'enable' AND nextRun <> 0 AND inProgress = 0, GREATEST(0, TIMESTAMPDIFF(SECOND, nextRun, NOW())), 0)) AS overdue"
              + " FROM Cron WHERE deleted = 'no' GROUP BY job ORDER BY job LIMIT 1000",
          Position.of("QFQ"));

  private final PrometheusText out = new PrometheusText();

  private MetricsPage() {}

  /** While the database is away, its figures are left out and {@code qfq_database_up} is 0. */
  public static String text(Metrics metrics, SqlSession sql) {
    MetricsPage page = new MetricsPage();
    page.requests(metrics.requests().entries());
    page.statements(metrics.statements().totals());
    page.pools(metrics.connections().entries());
    page.process(metrics);
    page.database(sql);
    return page.out.toString();
  }

  private void requests(List<RequestMetrics.Entry> entries) {
    out.family("qfq_requests_total", "counter", "Requests, by the class of their status.");
    for (RequestMetrics.Entry entry : entries) {
      long failures = entry.totals().failures();
      out.sample(
          entry.totals().count() - failures - entry.refusals(), labels(entry, "outcome", "ok"));
      out.sample(entry.refusals(), labels(entry, "outcome", "refused"));
      out.sample(failures, labels(entry, "outcome", "failed"));
    }
    out.family("qfq_request_duration_seconds", "histogram", "The time that requests took.");
    int buckets = RequestMetrics.BUCKETS.size();
    for (RequestMetrics.Entry entry : entries) {
      for (int i = 0; i <= buckets; i++) {
        String bound =
            i == buckets
                ? "+Inf"
                : seconds(RequestMetrics.BUCKETS.get(i) * 1_000_000L).toPlainString();
        out.part("_bucket", entry.within().get(i), labels(entry, "le", bound));
      }
      out.part("_sum", seconds(entry.totals().nanos()), labels(entry));
      out.part("_count", entry.within().get(buckets), labels(entry));
    }
  }

  private void statements(Timings.Totals totals) {
    out.family("qfq_statement_duration_seconds", "summary", "The time that statements took.");
    out.part("_sum", seconds(totals.nanos()));
    out.part("_count", totals.count());
    out.family("qfq_statement_failures_total", "counter", "Statements that the database refused.")
        .sample(totals.failures());
  }

  private void pools(List<ConnectionMetrics.Entry> pools) {
    out.family("qfq_pool_connections_in_use", "gauge", "Connections that requests hold.");
    eachPool(pools, "", ConnectionMetrics.Entry::inUse);
    out.family("qfq_pool_waiting_requests", "gauge", "Requests that wait for a connection.");
    eachPool(pools, "", ConnectionMetrics.Entry::waiting);
    out.family("qfq_pool_wait_seconds", "summary", "The time that getting a connection took.");
    eachPool(pools, "_sum", pool -> seconds(pool.waits().nanos()));
    eachPool(pools, "_count", pool -> pool.waits().count());
    out.family("qfq_pool_failures_total", "counter", "Times that a pool gave no connection.");
    eachPool(pools, "", pool -> pool.waits().failures());
  }

  private void eachPool(
      List<ConnectionMetrics.Entry> pools,
      String suffix,
      Function<ConnectionMetrics.Entry, Number> value) {
    pools.forEach(
        pool -> out.part(suffix, value.apply(pool), "database", String.valueOf(pool.database())));
  }

  private void process(Metrics metrics) {
    Runtime jvm = Runtime.getRuntime();
    out.family("qfq_start_time_seconds", "gauge", "When this node began to count.")
        .sample(metrics.since().getEpochSecond());
    out.family("qfq_heap_used_bytes", "gauge", "The heap in use, with its garbage.")
        .sample(jvm.totalMemory() - jvm.freeMemory());
    out.family("qfq_heap_max_bytes", "gauge", "The limit of the heap.").sample(jvm.maxMemory());
  }

  private void database(SqlSession sql) {
    out.family("qfq_database_up", "gauge", "Whether QFQ's own tables can be read.");
    Map<String, @Nullable String> outbox;
    List<Map<String, @Nullable String>> jobs;
    try {
      outbox = sql.query(Databases.PRIMARY, OUTBOX).get(0);
      jobs = sql.query(Databases.PRIMARY, JOBS);
    } catch (QfqException away) {
      out.sample(0);
      return;
    }
    out.sample(1);
    out.family("qfq_outbox_mails", "gauge", "Mails that are not sent.");
    List.of("waiting", "failed")
        .forEach(status -> out.sample(number(outbox, status), "status", status));
    out.family("qfq_outbox_oldest_seconds", "gauge", "How long the oldest waiting mail has waited.")
        .sample(number(outbox, "age"));
    eachJob(jobs, "enabled", "qfq_job_enabled", "Whether the job is enabled.");
    eachJob(jobs, "running", "qfq_job_running", "Whether the job is running.");
    eachJob(jobs, "failed", "qfq_job_failed", "Whether the job's last run has failed.");
    eachJob(jobs, "last", "qfq_job_last_run_time_seconds", "When the job last ran; 0 if never.");
    eachJob(jobs, "overdue", "qfq_job_overdue_seconds", "How long the job has been due.");
  }

  private void eachJob(
      List<Map<String, @Nullable String>> jobs, String column, String name, String help) {
    out.family(name, "gauge", help);
    // Prometheus keeps the label "job" for the target that it scrapes.
    jobs.forEach(job -> out.sample(number(job, column), "name", String.valueOf(job.get("job"))));
  }

  private static Number number(Map<String, @Nullable String> row, String column) {
    String text = row.get(column);
    return text == null ? BigDecimal.ZERO : new BigDecimal(text);
  }

  private static String[] labels(RequestMetrics.Entry entry, String... more) {
    RequestMetrics.Target target = entry.target();
    return Stream.concat(
            Stream.of("route", target.route(), "page", target.page(), "form", target.form()),
            Stream.of(more))
        .toArray(String[]::new);
  }
}
