package qfq.cron;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.http.OutgoingHttp;
import qfq.report.column.SpecialColumns;
import qfq.report.document.Pages;
import qfq.report.link.LinkTarget;
import qfq.report.link.PageAddress;
import qfq.store.Origin;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;

/** Runs a page of this application or fetches a URL, and judges the output. */
record WebsiteJob(Job job, Visit visit, Predicate<String> isPage) {
  private static final Pattern ORIGIN = Pattern.compile("(?i)https?://[^/?#]+([/?#].*)?");

  Outcome run() {
    Optional<Pattern> expected =
        Job.outputPattern(job.text("outputPattern"), job.position("outputPattern"));
    Value address =
        new Evaluator(Scope.of(visit, SpecialColumns.ALL))
            .arguments(job.template("content"))
            .strip();
    if (address.isEmpty()) {
      throw new DefinitionException(job.position("content"), "name a page or a URL.");
    }
    try {
      String output;
      String problem = "";
      if (ORIGIN.matcher(address.text()).matches()) {
        HttpResponse<byte[]> answer = fetch(address);
        output = new String(answer.body(), UTF_8);
        problem =
            answer.statusCode() / 100 == 2 ? "" : "the status is " + answer.statusCode() + ".";
      } else {
        PageAddress page = pageOf(address);
        // Its file may be a moment behind the job's.
        if (!isPage.test(page.slug())) {
          return Outcome.notStarted("there is no page \"" + page.slug() + "\".");
        }
        output = render(page);
      }
      keep(output);
      if (problem.isEmpty()
          && expected.filter(pattern -> !pattern.matcher(output).find()).isPresent()) {
        problem = "the output does not match " + job.text("outputPattern") + ".";
      }
      return problem.isEmpty() ? Outcome.ok(output) : Outcome.error(problem, output);
    } catch (IOException e) {
      return Outcome.error(String.valueOf(e.getMessage()), "");
    }
  }

  private PageAddress pageOf(Value address) {
    String base = visit.location().base() + "/";
    return PageAddress.parse(
        address.text().startsWith(base) ? address.substring(base.length()) : address);
  }

  private String render(PageAddress page) {
    HtmlOutput out = HtmlOutput.collecting("");
    visit.facility(Pages.class).render(page, visit, out);
    return out.collected();
  }

  /** A host that the job spells out is the admin's choice. One from a variable must be allowed. */
  private HttpResponse<byte[]> fetch(Value address) throws IOException {
    Settings settings = visit.settings();
    Position position = job.position("content");
    Value first = address.parts().get(0);
    Matcher origin = ORIGIN.matcher(first.text());
    boolean spelledOut =
        first.origin() == Origin.AUTHOR
            && origin.matches()
            && (origin.group(1) != null || address.parts().size() == 1);
    String url = LinkTarget.written(address);
    URI uri =
        spelledOut
            ? OutgoingHttp.parse(url, position)
            : OutgoingHttp.allowed(url, settings, position);
    visit.sql().close();
    return OutgoingHttp.send(
        job.text("verifyCertificate").equals("no") ? AnyCertificate.CLIENT : OutgoingHttp.CLIENT,
        HttpRequest.newBuilder(uri).build(),
        Duration.ofSeconds(settings.number(Setting.CRON_URL_SECONDS)),
        settings);
  }

  private void keep(String output) throws IOException {
    if (job.text("outputFile").isBlank()) {
      return;
    }
    Path file = visit.facility(DataFiles.class).resolve(job.text("outputFile"));
    byte[] bytes = (output.endsWith("\n") ? output : output + "\n").getBytes(UTF_8);
    if (job.text("outputMode").equals("overwrite")) {
      DataFiles.write(file, out -> out.write(bytes));
    } else {
      Files.createDirectories(file.getParent());
      Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }
}
