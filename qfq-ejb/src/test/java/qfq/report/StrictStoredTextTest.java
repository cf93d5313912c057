package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import qfq.TestEngine;
import qfq.app.Migrations;
import qfq.report.column.SpecialColumns;
import qfq.sql.Databases;
import qfq.sql.Rows;
import qfq.sql.Sql;
import qfq.store.BrowserSession;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Scope;
import qfq.template.SqlTemplate;
import qfq.text.Html;
import qfq.text.SourceText;

/**
 * Each query of {@code strict-queries.txt} runs on each awkward text. It must print that text as
 * text inside the author's markup, and give the rows that the database gives without QFQ.
 */
class StrictStoredTextTest {
  private static final String STRICT = "strictStoredText = yes";
  private static final TestEngine ENGINE = new TestEngine(2);
  private static final List<String> TEXTS =
      List.of(
          "<img src=x>",
          "</b><i>x</i><br><b>",
          "<i>none</i>",
          "\" onclick='x' & \\ |t:",
          "\u0001<u>\u0003\u0006<u>\u0003 0,1:2,/",
          "\uD83C\uDF31<é>\uD83C\uDF31");

  static {
    Migrations.migrateEngine(ENGINE.dataSource());
    ENGINE.execute(
        "CREATE TABLE T (id INT PRIMARY KEY, a VARCHAR(99), nothing TEXT, bytes BLOB) CHARSET utf8mb4",
        "INSERT INTO T (id) VALUES (1), (2)",
        "CREATE VIEW V AS SELECT id, CONCAT(a, '') AS a FROM T",
        "CREATE FUNCTION textOf(wanted INT) RETURNS TEXT CHARSET utf8mb4 READS SQL DATA"
            + " RETURN (SELECT a FROM T WHERE id = wanted)",
        "CREATE FUNCTION counted() RETURNS INT NO SQL RETURN @calls := IFNULL(@calls, 0) + 1",
        "CREATE PROCEDURE listed() SELECT CONCAT(a, '') FROM T WHERE id = 1");
  }

  @TestFactory
  Stream<DynamicTest> queries() {
    return TestEngine.resource("strict-queries.txt")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" => ", -1))
        .map(parts -> DynamicTest.dynamicTest(parts[0], () -> check(parts[0], parts[1])));
  }

  @Test
  void moreAndLineBreaksKeepTheirOwnMarkup() {
    store("<br>\n<b>\r\nend");
    String more = "<span class=\"qfq-more-text\">";

    assertThat(render("SELECT QNL2BR(a) FROM T WHERE id = 1"))
        .isEqualTo("&lt;br&gt;<br>&lt;b&gt;<br>end");
    assertThat(render("SELECT QNL2BR(QMORE(a, id + 1)) FROM T WHERE id = 1"))
        .isEqualTo("&lt;b" + more + "r&gt;<br>&lt;b&gt;<br>end</span>");
    assertThat(render("SELECT QMORE(QNL2BR(a), 8) FROM T WHERE id = 1"))
        .isEqualTo("&lt;br&gt;<br>" + more + "&lt;b&gt;<br>end</span>");
    assertThat(render("SELECT QMORE(textOf(1), 4)"))
        .isEqualTo("&lt;br&gt;" + more + "\n&lt;b&gt;\r\nend</span>");
    store("a\n<b>");
    assertThat(render("SELECT QNL2BR(textOf(1))")).isEqualTo("a<br>&lt;b&gt;");
  }

  @Test
  void aLiteralThatDataImitatesBesideAStoredFunctionIsText() {
    store("x<hr>y");

    assertThat(render("SELECT CONCAT('<b>', textOf(1), '<hr>', textOf(2), '</b>')"))
        .isEqualTo("<b>x&lt;hr&gt;y&lt;hr&gt;x&lt;hr&gt;y</b>");
  }

  @Test
  void whatIsWrittenHoldsNoMarks() {
    store("<img src=x>");

    render(
        """
        SELECT CONCAT('<b>', a, '</b>', id) AS _mixed FROM T WHERE id = 1
        20.sql = UPDATE T SET a = '{{mixed:R}}' WHERE id = 2""");

    assertThat(ENGINE.query("SELECT a FROM T WHERE id = 2"))
        .containsExactly(Map.of("a", "<b><img src=x></b>1"));
  }

  @Test
  void adminPagesAreStrictWithoutTheSetting() {
    store("<img src=x>");
    try (Visit visit = ENGINE.visit("trustStoredText = yes", new BrowserSession())) {
      assertThat(TestEngine.render("10.sql = SELECT TRIM(textOf(1))", visit.on("admin/forms")))
          .isEqualTo("&lt;img src=x&gt;");
    }
  }

  private static void check(String query, String expected) {
    for (String text : TEXTS) {
      store(text);
      assertThat(render(query))
          .as("%s on %s", query, text)
          .isEqualToIgnoringCase(expected.replace("§", Html.escape(text)));
      assertThat(throughTheEngine(query)).as(query).isEqualTo(straight(query));
    }
  }

  private static void store(String text) {
    ENGINE.execute("UPDATE T SET a = %s, bytes = a".formatted(Sql.literal(text)));
  }

  private static String render(String query) {
    try (Visit visit = ENGINE.visit(STRICT, new BrowserSession())) {
      reset(visit);
      return TestEngine.render("10.sql = " + query, visit);
    }
  }

  private static List<Object> throughTheEngine(String query) {
    try (Visit visit = ENGINE.visit(STRICT, new BrowserSession())) {
      reset(visit);
      SqlTemplate sql = SqlTemplate.parse(SourceText.of(query, TestEngine.HERE));
      try (Result result = new Evaluator(Scope.of(visit, SpecialColumns.ALL)).execute(sql)) {
        List<Object> seen = header(result.rows());
        for (Value[] row = result.next(); row != null; row = result.next()) {
          seen.add(Arrays.stream(row).map(Value::text).toList());
        }
        return seen;
      }
    }
  }

  private static List<Object> straight(String query) {
    try (Visit visit = ENGINE.visit()) {
      reset(visit);
      try (Rows rows = visit.sql().execute(Databases.PRIMARY, Sql.of(query, TestEngine.HERE))) {
        List<Object> seen = header(rows);
        for (String[] row = rows.next(); row != null; row = rows.next()) {
          seen.add(Arrays.stream(row).map(cell -> Objects.toString(cell, "")).toList());
        }
        return seen;
      }
    }
  }

  private static List<Object> header(Rows rows) {
    return new ArrayList<>(
        rows.shapes().stream().map(shape -> shape.label() + " " + shape.kind()).toList());
  }

  private static void reset(Visit visit) {
    visit.sql().update(Databases.PRIMARY, Sql.of("SET @calls = 0, @n = 0", TestEngine.HERE));
  }
}
