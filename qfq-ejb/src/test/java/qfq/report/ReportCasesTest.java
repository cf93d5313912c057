package qfq.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import qfq.TestEngine;
import qfq.error.QfqException;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;

/** Runs every case in {@code src/test/resources/reports}. docs/testing.md has their format. */
class ReportCasesTest {
  private static final Pattern GIVEN = Pattern.compile("(?m)^given (\\w+) ([^=\n]+)=(.*)\n");
  private static final Pattern SIP = Pattern.compile("\\bs=([0-9a-z]{13})");

  @TestFactory
  List<DynamicNode> cases() throws IOException {
    List<DynamicNode> files = new ArrayList<>();
    try (Stream<Path> listed = Files.list(Path.of("src/test/resources/reports"))) {
      for (Path file : listed.sorted().toList()) {
        Stream<DynamicTest> tests =
            Arrays.stream(Files.readString(file).split("(?m)^case "))
                .skip(1)
                .map(text -> text.split("\n", 2))
                .map(
                    parts ->
                        DynamicTest.dynamicTest(
                            parts[0], file.toUri(), () -> run(parts[0], parts[1])));
        files.add(DynamicContainer.dynamicContainer(file.getFileName().toString(), tests));
      }
    }
    assertThat(files).isNotEmpty();
    return files;
  }

  private static void run(String name, String text) {
    String[] parts = text.split("(?m)^(prints|fails with)\n", -1);
    assertThat(parts).as("a report and its outcome in: " + name).hasSize(2);
    Map<String, Map<String, String>> given = new HashMap<>();
    GIVEN
        .matcher(parts[0])
        .results()
        .forEach(
            line ->
                given
                    .computeIfAbsent(line.group(1), unused -> new LinkedHashMap<>())
                    .put(line.group(2), line.group(3)));
    String report = GIVEN.matcher(parts[0]).replaceAll("");
    boolean fails = text.contains("\nfails with\n");
    Map<String, String> settings = given.computeIfAbsent("setting", unused -> new HashMap<>());
    check(name, report, given, fails, parts[1]);
    if (!settings.containsKey("strictStoredText") && !settings.containsKey("trustStoredText")) {
      settings.put("strictStoredText", "yes");
      check(name + ", with strictStoredText", report, given, fails, parts[1]);
    }
  }

  private static void check(
      String name,
      String report,
      Map<String, Map<String, String>> given,
      boolean fails,
      String outcome) {
    String expected = outcome.stripTrailing().replace("\n", "");
    try (Visit visit = visit(given)) {
      if (fails) {
        assertThatThrownBy(() -> TestEngine.render(report, visit), name)
            .as(name)
            .isInstanceOf(QfqException.class)
            .hasMessageContainingAll(outcome.strip().split("\n"));
      } else {
        assertThat(withSipsSpelledOut(TestEngine.render(report, visit), visit))
            .as(name)
            .isEqualTo(expected);
      }
    }
  }

  private static Visit visit(Map<String, Map<String, String>> given) {
    StringBuilder properties = new StringBuilder();
    given
        .getOrDefault("setting", Map.of())
        .forEach((key, value) -> properties.append(key + "=" + value + "\n"));
    Visit visit = TestEngine.shared().visit(properties.toString(), new BrowserSession());
    given.forEach(
        (store, values) -> {
          if (store.equals("S")) {
            String token = visit.createSip(Sip.Purpose.LINK, "test", values);
            visit.use(visit.session().sips().find(Sip.Purpose.LINK, token).orElseThrow());
          } else if (!store.equals("setting")) {
            values.forEach(
                (key, value) ->
                    visit
                        .stores()
                        .put(
                            StoreKind.of(store.charAt(0)).orElseThrow(), key, Value.stored(value)));
          }
        });
    return visit;
  }

  private static String withSipsSpelledOut(String html, Visit visit) {
    return SIP.matcher(html)
        .replaceAll(
            token ->
                Arrays.stream(Sip.Purpose.values())
                    .flatMap(
                        purpose -> visit.session().sips().find(purpose, token.group(1)).stream())
                    .map(sip -> Matcher.quoteReplacement("s=" + sip.parameters()))
                    .findFirst()
                    .orElseThrow());
  }
}
