package qfq.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.app.AppFile;
import qfq.check.Checker;

/** The findings in all forms and pages. */
@ApplicationScoped
public class CheckScreen implements Screen {
  @Override
  public void get(AdminRequest request) throws IOException {
    Map<AppFile, String> definitions = request.definitions().all();
    Checker checker = Findings.checker(request, definitions);
    String findings =
        definitions.keySet().stream()
            .map(file -> Findings.list(file, checker.check(file), request))
            .collect(Collectors.joining());
    request.send(
        "Check",
        AdminRequest.heading("Check", "")
            + "<p>Checked "
            + definitions.size()
            + " forms and pages. Their statements were prepared, not run.</p>"
            + (findings.isEmpty()
                ? "<div class=\"alert alert-success\">Nothing needs attention.</div>"
                : findings));
  }
}
