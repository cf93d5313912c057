package qfq.it.rest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import qfq.it.harness.App;
import qfq.it.harness.Response;

/** Runs every case in {@code src/test/resources/rest}. docs/testing.md has their format. */
class RestCasesIT {
  private static final Pattern HEADER = Pattern.compile("([A-Z][A-Za-z-]+): ?(.*)");

  private Contract contract;

  @TestFactory
  List<DynamicTest> cases() throws IOException {
    contract = new Contract();
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/rest"))) {
      for (Path file : files.sorted().toList()) {
        Arrays.stream(Files.readString(file).split("(?m)^case "))
            .skip(1)
            .map(text -> text.split("\n", 2))
            .forEach(
                parts ->
                    tests.add(
                        DynamicTest.dynamicTest(parts[0], file.toUri(), () -> run(parts[1]))));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private void run(String text) throws IOException {
    Pottery.reset();
    for (String step : text.strip().split("\n(?=> [A-Z]+ \\S+\n|\\? )")) {
      if (step.startsWith("? ")) {
        assertThat(App.sql(lines(step, '?').get(0))).as(step).isEqualTo(lines(step, '='));
      } else {
        exchange(step);
      }
    }
  }

  private void exchange(String step) throws IOException {
    List<String> sent = lines(step, '>');
    String[] start = sent.remove(0).split(" ");
    String[] headers =
        headers(sent).entrySet().stream()
            .flatMap(header -> Stream.of(header.getKey(), header.getValue()))
            .toArray(String[]::new);
    Response response = Pottery.send(start[0], start[1], String.join("\n", sent), headers);

    String context = step + "\nThe answer: " + response.body();
    List<String> expected = lines(step, '<');
    assertThat(response.status()).as(context).isEqualTo(Integer.parseInt(expected.remove(0)));
    headers(expected)
        .forEach(
            (name, value) ->
                assertThat(response.header(name).replaceFirst("; ?charset.*", ""))
                    .as(context)
                    .isEqualTo(value));
    if (!expected.isEmpty()) {
      assertThat(response.body().lines()).as(context).isEqualTo(expected);
    }
    lines(step, '~').forEach(part -> assertThat(response.body()).as(context).contains(part));
    lines(step, '!').forEach(part -> assertThat(response.body()).as(context).doesNotContain(part));
    contract.check(start[0], response);
  }

  /** Takes the headers from the start of the lines. */
  private static Map<String, String> headers(List<String> lines) {
    Map<String, String> headers = new LinkedHashMap<>();
    while (!lines.isEmpty() && HEADER.matcher(lines.get(0)).matches()) {
      String[] header = lines.remove(0).split(":", 2);
      headers.put(header[0], header[1].strip());
    }
    return headers;
  }

  private static List<String> lines(String step, char mark) {
    return step.lines()
        .filter(line -> line.startsWith(mark + " "))
        .map(line -> line.substring(2))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
