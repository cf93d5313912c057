package qfq.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.flywaydb.core.api.MigrationVersion;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.text.TextEncoding;
import qfq.text.TextFile;

/** The app's migrations that have run in a database. */
public final class MigrationHistory {
  private static final Position HERE = Position.of("schema/");
  private static final Pattern VERSIONED = Pattern.compile("V([0-9]+(?:[._][0-9]+)*)__.*");

  private final Map<String, String> checksums = new HashMap<>();

  public MigrationHistory(SqlSession sql, int database) {
    String exists =
        "SELECT 1 FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE() AND COLUMN_NAME = 'installed_rank' AND TABLE_NAME = "
            + Sql.literal(Migrations.APP_HISTORY);
    if (!sql.query(database, Sql.of(exists, HERE)).isEmpty()) {
      String ran =
          "SELECT * FROM %s WHERE success ORDER BY installed_rank"
              .formatted(Migrations.APP_HISTORY);
      for (Map<String, @Nullable String> row : sql.query(database, Sql.of(ran, HERE))) {
        checksums.put(String.valueOf(row.get("script")), String.valueOf(row.get("checksum")));
      }
    }
  }

  /**
   * The script of a file. Version 0.1.0 gave Flyway the plain text, as Unicode or Windows-1252. A
   * file that ran then keeps that text, because Flyway would take any other for an edit.
   */
  String script(String name, byte[] bytes) {
    String known = checksums.get(name);
    if (known != null) {
      for (Charset charset :
          List.of(UTF_8, TextEncoding.WESTERN, TextEncoding.of(bytes).charset())) {
        String plain = TextFile.unified(new String(bytes, charset));
        if (checksum(plain).equals(known)) {
          return plain;
        }
      }
    }
    return SchemaFile.script(bytes, "schema/" + name);
  }

  /** A warning for each of these files that is still to run, though a later one has run. */
  public List<FileWarning> outOfOrder(Collection<String> names) {
    Optional<String> latest =
        checksums.keySet().stream().max(Comparator.comparing(MigrationHistory::version));
    return latest.stream()
        .flatMap(
            last ->
                names.stream()
                    .sorted()
                    .filter(name -> VERSIONED.matcher(name).matches())
                    .filter(name -> !checksums.containsKey(name))
                    .filter(name -> version(name).compareTo(version(last)) < 0)
                    .map(
                        name ->
                            new FileWarning(
                                Position.of("schema/" + name),
                                "this migration is numbered below "
                                    + last
                                    + ", which has run already. A fresh database will run them in the other order.")))
        .toList();
  }

  private static MigrationVersion version(String name) {
    Matcher versioned = VERSIONED.matcher(name);
    return MigrationVersion.fromVersion(versioned.matches() ? versioned.group(1) : "0");
  }

  /** Flyway's: a CRC-32 of the lines without their ends. */
  private static String checksum(String text) {
    CRC32 sum = new CRC32();
    text.lines().forEach(line -> sum.update(line.getBytes(UTF_8)));
    return String.valueOf((int) sum.getValue());
  }
}
