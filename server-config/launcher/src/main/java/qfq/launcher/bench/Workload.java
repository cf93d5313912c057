package qfq.launcher.bench;

import java.net.URI;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One request, to QFQ and to what it is compared with.
 *
 * @param body to POST; empty for a GET
 * @param essence what must be the same in both answers
 */
public record Workload(
    String name, URI own, URI other, String body, UnaryOperator<String> essence) {
  private static final Pattern FIELD = Pattern.compile("Field [0-9]+|value=\"v[0-9]+\"");

  public static List<Workload> all(URI qfq) {
    URI baseline = qfq.resolve("/baseline/");

    return List.of(
        ofPeer("get", qfq, baseline.resolve("rest/item/7")),
        new Workload(
            "get-part",
            qfq.resolve("rest/part/7"),
            baseline.resolve("rest/part/7"),
            "",
            UnaryOperator.identity()),
        new Workload(
            "post",
            qfq.resolve("rest/entry"),
            baseline.resolve("rest/entry"),
            entry(10),
            answer -> answer.replaceAll("[0-9]+", "n")),
        new Workload(
            "links",
            qfq.resolve("links"),
            baseline.resolve("links"),
            "",
            page -> page.replaceAll("s=\\w+", "s=")),
        new Workload(
            "nested",
            qfq.resolve("nested"),
            baseline.resolve("nested"),
            "",
            UnaryOperator.identity()),
        new Workload(
            "form",
            qfq.resolve("wide"),
            baseline.resolve("wide.xhtml"),
            "",
            page ->
                FIELD
                    .matcher(page)
                    .results()
                    .map(MatchResult::group)
                    .distinct()
                    .collect(Collectors.joining())));
  }

  /** Row 7 of {@code BenchItem}, from QFQ and from that URL. */
  public static Workload ofPeer(String name, URI qfq, URI peer) {
    return new Workload(
        name, qfq.resolve("rest/item/7"), peer, "", json -> json.replaceAll("\\s", ""));
  }

  /** A JSON object with that many fields. */
  static String entry(int fields) {
    return IntStream.rangeClosed(1, fields)
        .mapToObj(i -> "\"f" + i + "\":\"Value " + i + "\"")
        .collect(Collectors.joining(",", "{", "}"));
  }
}
