package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qfq.endpoint.RestClient;
import qfq.form.definition.Form;
import qfq.sql.Sql;
import qfq.text.JsonText;

/**
 * Random values of each type go through the real save. Each is stored exactly or refused at its
 * field, and whatever the database holds survives the edit of another field.
 */
class StoredExactlyTest {
  private static final long SEED = Long.getLong("qfq.fuzz.seed", 11);
  private static final int ROUNDS = Boolean.getBoolean("qfq.soak") ? 300 : 30;
  private static final Bench BENCH = new Bench();

  /** {@code meaning} makes two spellings of one value equal, without the engine's help. */
  record Family(String element, Function<Random, String> values, UnaryOperator<String> meaning) {}

  record Type(String sql, Family family) {
    @Override
    public String toString() {
      return sql;
    }
  }

  private static final Family NUMBER =
      new Family(
          "text",
          StoredExactlyTest::number,
          text -> new BigDecimal(text).stripTrailingZeros().toString());
  private static final Family YEAR =
      new Family(
          "text",
          random ->
              pick(random, "0", "26", "0000", "1900", "2156", "" + (1890 + random.nextInt(290))),
          text -> text);
  private static final Family DATE = new Family("date", StoredExactlyTest::day, text -> text);
  private static final Family MOMENT =
      new Family(
          "datetime",
          random -> day(random) + " " + clock(random, 25),
          StoredExactlyTest::withoutZeros);
  private static final Family TIME =
      new Family(
          "time",
          random -> pick(random, "", "-") + clock(random, random.nextBoolean() ? 24 : 900),
          StoredExactlyTest::withoutZeros);
  private static final Family TEXT = new Family("text", StoredExactlyTest::text, text -> text);
  private static final Family JSON =
      new Family(
          "text",
          random ->
              pick(random, "{\"a\": %s}", "[%s, 1.50]", "{%s", "[%s,]")
                  .formatted(quoted(text(random))),
          text -> text);
  private static final Family MEMBER =
      new Family(
          "text",
          random -> pick(random, "a'b", "😀", "?", "1", "2", "3", "c\\", "R&D", "z"),
          text -> text);
  private static final Family MEMBERS =
      new Family(
          "text",
          random -> MEMBER.values.apply(random) + "," + MEMBER.values.apply(random),
          text -> new TreeSet<>(List.of(text.split(","))).toString());
  private static final Family ADDRESS =
      new Family(
          "text",
          random ->
              pick(
                  random,
                  "192.0.2.1",
                  "192.0.2.256",
                  "2001:db8::1",
                  "::ffff:192.0.2.1",
                  "1::2::3",
                  "localhost",
                  "123e4567-e89b-12d3-a456-42665544000" + pick(random, "0", "g", "")),
          text -> text);
  private static final Family BYTES = new Family("bytes", StoredExactlyTest::bytes, text -> text);

  static Stream<Type> types() {
    String members =
        "('a''b', '😀', '?', '2', '1', 'c\\\\', 'R&D') CHARSET utf8mb4 COLLATE utf8mb4_bin";
    return Stream.of(
            of(
                NUMBER,
                "TINYINT",
                "SMALLINT UNSIGNED",
                "MEDIUMINT",
                "INT(5) ZEROFILL",
                "BIGINT",
                "BIGINT UNSIGNED",
                "BIT(5)",
                "BIT(64)",
                "DECIMAL(5,2)",
                "DECIMAL(65,30)",
                "DECIMAL(4,0) UNSIGNED",
                "FLOAT",
                "FLOAT(7,2)",
                "FLOAT(20,6)",
                "DOUBLE",
                "DOUBLE UNSIGNED",
                "DOUBLE(10,2)",
                "DOUBLE(40,18)"),
            of(YEAR, "YEAR"),
            of(DATE, "DATE"),
            of(MOMENT, "DATETIME", "DATETIME(3)", "DATETIME(6)", "TIMESTAMP(2)"),
            of(TIME, "TIME", "TIME(4)"),
            of(
                TEXT,
                "CHAR(6)",
                "VARCHAR(6)",
                "TINYTEXT",
                "VARCHAR(9) CHARSET latin1",
                "TEXT CHARSET utf8mb3"),
            of(JSON, "JSON"),
            of(MEMBER, "ENUM" + members),
            of(MEMBERS, "SET" + members),
            of(ADDRESS, "UUID", "INET4", "INET6"),
            of(BYTES, "BINARY(3)", "VARBINARY(4)", "BLOB"))
        .flatMap(types -> types);
  }

  @ParameterizedTest
  @MethodSource("types")
  void aValueIsStoredExactlyOrRefusedAtItsField(Type type) {
    Form form = form(type);
    Random random = new Random(SEED);
    int stored = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String value = type.family.values.apply(random);
      BENCH.execute("UPDATE Sample SET v = NULL");

      Map<String, String> errors =
          type.family == BYTES || random.nextBoolean()
              ? new RestClient(BENCH, form).errors("1", "{\"v\": " + quoted(value) + "}")
              : new Browser(BENCH, form, "1").type("v", value).errors();

      if (errors.isEmpty()) {
        assertThat(type.family.meaning.apply(held(type)))
            .as(value)
            .isEqualTo(type.family.meaning.apply(value));
        stored++;
      } else {
        assertThat(errors).as(value).containsOnlyKeys("v");
        assertThat(held(type)).as(value).isNull();
      }
    }
    assertThat(stored).isPositive();
  }

  @ParameterizedTest
  @MethodSource("types")
  void whatTheDatabaseHoldsSurvivesTheEditOfAnotherField(Type type) {
    Form form = form(type);
    Random random = new Random(SEED + 1);
    String bytes =
        "SELECT HEX(CONCAT(" + (type.sql.startsWith("FLOAT") ? "v * 1e0" : "v") + ")) FROM Sample";
    for (int round = 0; round < ROUNDS / 3; round++) {
      String value = type.family.values.apply(random);
      // Without the strict mode, the database makes something of every value.
      BENCH.execute(
          "SET STATEMENT sql_mode = 'ALLOW_INVALID_DATES' FOR UPDATE IGNORE Sample SET v = %s"
              .formatted(
                  (type.family == BYTES ? "FROM_BASE64(%s)" : "%s").formatted(Sql.literal(value))));
      List<String> before = BENCH.rows(bytes);
      RestClient client = new RestClient(BENCH, form);

      assertThat(new Browser(BENCH, form, "1").type("name", "n" + round).errors())
          .as(value)
          .isEmpty();
      assertThat(client.errors("1", client.get("id = 1"))).as(value).isEmpty();

      assertThat(BENCH.rows(bytes)).as(value).isEqualTo(before);
      assertThat(BENCH.rows("SELECT name FROM Sample")).containsExactly("n" + round);
    }
  }

  private static Stream<Type> of(Family family, String... types) {
    return Stream.of(types).map(sql -> new Type(sql, family));
  }

  private static Form form(Type type) {
    BENCH.execute(
        "CREATE OR REPLACE TABLE Sample (id INT PRIMARY KEY, name VARCHAR(9), v "
            + type.sql
            + " NULL) CHARSET utf8mb4",
        "INSERT INTO Sample (id) VALUES (1)");
    String element =
        type.family == TEXT
            ? "\"encode\": \"none\", \"checkType\": \"all\", \"parameter\": \"trim = none\""
            : "\"type\": \"" + type.family.element.replace("bytes", "text") + "\"";
    return BENCH.form("Sample", "{\"name\": \"name\"}, {\"name\": \"v\", " + element + "}");
  }

  /** As the database prints it, past the driver's conversions. */
  private static String held(Type type) {
    String text = type.sql.startsWith("BIT") ? "v + 0" : "v";
    String hex =
        BENCH
            .rows(
                "SELECT IFNULL(HEX("
                    + (type.family == BYTES ? "v" : "CONVERT(" + text + " USING utf8mb4)")
                    + "), '-') FROM Sample")
            .get(0);
    if (hex.equals("-")) {
      return null;
    }
    byte[] bytes = HexFormat.of().parseHex(hex);
    return type.family == BYTES
        ? Base64.getEncoder().encodeToString(bytes)
        : new String(bytes, UTF_8);
  }

  private static String number(Random random) {
    if (random.nextInt(4) == 0) {
      return String.valueOf(random.nextInt(80) - 30);
    }
    BigInteger digits =
        random.nextInt(4) == 0
            ? BigInteger.ONE
                .shiftLeft(pick(random, 5, 7, 8, 16, 23, 24, 32, 53, 63, 64))
                .add(BigInteger.valueOf(random.nextInt(3) - 1))
            : new BigInteger(pick(random, 3, 4, 10, 17, 25, 55, 100), random);
    BigDecimal number =
        new BigDecimal(
            random.nextInt(4) == 0 ? digits.negate() : digits,
            pick(random, 0, 0, 0, 0, 1, 2, 3, 6, 17, 44, -30, 320, -300));
    return Math.abs(number.scale()) > 20 ? number.toString() : number.toPlainString();
  }

  private static String day(Random random) {
    return "%04d-%02d-%02d"
        .formatted(
            pick(random, 0, 25, 999, 1582, 1969, 2000, 2026, 2026, 2039, 9999),
            random.nextInt(14),
            1 + random.nextInt(32) - random.nextInt(2));
  }

  private static String clock(Random random, int hours) {
    return "%02d:%02d:%02d"
            .formatted(random.nextInt(hours), random.nextInt(61), 1 + random.nextInt(60))
        + pick(random, "", "", ".5", ".120", ".0001", ".999999", ".0000001");
  }

  private static String withoutZeros(String time) {
    return time.contains(".") ? time.replaceFirst("\\.?0*$", "") : time;
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = pick(random, 1, 2, 3, 5, 150); i > 0; i--) {
      text.append(
          pick(
              random, "a", " ", "'", "\"", "\\", "&amp;", "<", "é", "Ł", "😀", "\n", "\t", "{{r}}",
              "%"));
    }
    return text.toString();
  }

  private static String bytes(Random random) {
    byte[] bytes = new byte[1 + random.nextInt(5)];
    random.nextBytes(bytes);
    return Base64.getEncoder()
        .encodeToString(
            random.nextInt(4) == 0 ? pick(random, "x''", "a  ", "\0\0\0").getBytes(UTF_8) : bytes);
  }

  private static String quoted(String text) {
    return JsonText.JSON.createValue(text).toString();
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
