package qfq.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import qfq.admin.Editing;
import qfq.app.AppFile;
import qfq.config.Setting;
import qfq.generate.Generator;
import qfq.text.Html;

/** Offers the tables, and generates pages and forms for the chosen ones. */
@ApplicationScoped
public class GeneratorScreen implements Screen {
  @Inject private Editing editing;

  @Override
  public void get(AdminRequest request) throws IOException {
    Set<AppFile> existing = request.definitions().all().keySet();
    StringBuilder rows = new StringBuilder();
    Generator generator = generator(request);
    generator
        .tables()
        .forEach(
            (table, files) ->
                rows.append(
                    "<tr><td><label><input type=\"checkbox\" class=\"form-check-input me-2\" name=\"table\" value=\"%s\"%s>%1$s</label></td><td>%s</td></tr>"
                        .formatted(
                            Html.encode(table),
                            files.stream().anyMatch(file -> file.isAmong(existing))
                                ? ""
                                : " checked",
                            files.stream()
                                    .map(
                                        file ->
                                            file.isAmong(existing)
                                                ? request.link(
                                                        AdminRequest.sourceOf(file),
                                                        "",
                                                        file.path())
                                                    + " (exists)"
                                                : file.path())
                                    .collect(Collectors.joining(", "))
                                + warnings(generator, table))));
    String content =
        rows.isEmpty()
            ? AdminRequest.heading("Generator", "")
                + "<p>The database has no tables of yours yet. Add a file such as <code>schema/V1__tables.sql</code>.</p>"
            : request.beginForm()
                + AdminRequest.heading(
                    "Generator",
                    "<label><input type=\"checkbox\" class=\"form-check-input me-2\" name=\"overwrite\">Replace what exists</label><button class=\"btn btn-primary\">Generate</button>")
                + "<p>Each table gets a list and a form. They are for admins until you change the page's <code>@access</code>.</p>"
                + "<div class=\"qfq-card table-responsive\"><table class=\"table\"><thead><tr><th>Table</th><th>Gets</th></tr></thead><tbody>"
                + rows
                + "</tbody></table></div></form>";
    request.send("Generator", content);
  }

  @Override
  public void post(AdminRequest request) {
    List<String> tables =
        List.of(
            Objects.requireNonNullElse(
                request.exchange().request().getParameterValues("table"), new String[0]));
    Set<AppFile> existing = request.definitions().all().keySet();
    Map<AppFile, String> generated = generator(request).generate(tables);
    if (request.parameter("overwrite").isEmpty()) {
      generated.keySet().removeIf(file -> file.isAmong(existing));
    }
    editing.add(generated, request.visit());
    request.redirect(
        generated.isEmpty() ? "generate" : "pages",
        "Generated forms and pages: " + generated.size());
  }

  private static String warnings(Generator generator, String table) {
    return generator.warnings(List.of(table)).stream()
        .map(warning -> "<div class=\"small text-danger\">" + Html.encode(warning) + "</div>")
        .collect(Collectors.joining());
  }

  private static Generator generator(AdminRequest request) {
    return new Generator(
        request.visit().sql(),
        request.visit().settings().number(Setting.INDEX_DATA),
        request.definitions().all());
  }
}
