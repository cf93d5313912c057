package qfq.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import qfq.TestEngine;
import qfq.app.AppFile;
import qfq.app.AppFiles;
import qfq.form.Bench;
import qfq.store.Visit;

class CheckerTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Bed (id INT PRIMARY KEY, name VARCHAR(20))",
          "INSERT INTO Bed VALUES (1, 'North')");

  @TestFactory
  Stream<DynamicTest> cases() {
    return Stream.of(TestEngine.resource("checker.cases").split("(?m)^case "))
        .skip(1)
        .map(text -> text.split("\n", 2))
        .map(
            parts ->
                DynamicTest.dynamicTest(
                    parts[0], () -> check(List.of(parts[1].split("(?m)^=> ")))));
  }

  @Test
  void theAdminPagesAndFormsAreSound() throws IOException {
    Path folder = Path.of("src/main/resources/qfq/admin");
    Map<AppFile, String> own = new HashMap<>(AppFiles.read(folder).texts());
    own.put(AppFile.page("overview"), Files.readString(folder.resolve("home.qfqr")));
    // Under their bare names, the checker would take these for the original's and pass over them.
    List.copyOf(own.keySet()).stream()
        .filter(file -> file.kind() == AppFile.Kind.FORM)
        .forEach(file -> own.put(AppFile.form("own-" + file.name()), own.remove(file)));
    assertThat(own).hasSizeGreaterThan(12);
    try (Visit visit = BENCH.visit()) {
      assertThat(new Checker(own, visit, database -> true).all()).isEmpty();
    }
  }

  private static void check(List<String> parts) {
    String text = parts.get(0);
    AppFile file = text.startsWith("{") ? AppFile.form("x") : AppFile.page("x");
    try (Visit visit = BENCH.visit()) {
      List<Finding> findings =
          new Checker(
                  Map.of(
                      file,
                      text,
                      AppFile.page("home"),
                      "",
                      AppFile.form("bed"),
                      "{\"tableName\": \"Bed\"}"),
                  visit,
                  database -> true)
              .all();
      assertThat(findings).hasSize(parts.size() - 1);
      for (int i = 0; i < findings.size(); i++) {
        assertThat(findings.get(i).toString()).contains(parts.get(i + 1).strip());
      }
    }
    assertThat(BENCH.rows("SELECT name FROM Bed")).containsExactly("North");
  }
}
