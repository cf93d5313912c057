package qfq.web.admin;

import java.util.List;
import java.util.Map;
import qfq.app.AppFile;
import qfq.check.Checker;
import qfq.check.Finding;
import qfq.text.Html;

/** The checker's findings as markup. */
final class Findings {
  private Findings() {}

  static Checker checker(AdminRequest request, Map<AppFile, String> definitions) {
    return new Checker(definitions, request.visit(), database -> true);
  }

  static String of(AppFile file, AdminRequest request) {
    return list(file, checker(request, request.definitions().all()).check(file), request);
  }

  static String list(AppFile file, List<Finding> findings, AdminRequest request) {
    StringBuilder html = new StringBuilder();
    for (Finding finding : findings) {
      String place = finding.position().toString();
      html.append(
          "<div class=\"alert qfq-finding alert-%s\"><b>%s</b> %s%s</div>"
              .formatted(
                  finding.isError() ? "danger" : "warning",
                  finding.isError() ? "Error" : "Warning",
                  request.link(
                      AdminRequest.sourceOf(file) + "#line-" + finding.position().line(),
                      "alert-link",
                      place),
                  Html.encode(finding.message().substring(place.length()))));
    }
    return html.toString();
  }
}
