package qfq.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import qfq.admin.Editing;
import qfq.app.AppFile;
import qfq.error.DefinitionException;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.text.Html;
import qfq.text.Urls;
import qfq.web.layout.Layout;

/** Edits a page's report, or a form's JSON. */
@ApplicationScoped
public class SourceScreen implements Screen {
  private static final String CODE_MIRROR = "/webjars/codemirror/5.65.18/";
  private static final List<String> ASSETS =
      List.of(
          CODE_MIRROR + "lib/codemirror.css",
          CODE_MIRROR + "lib/codemirror.js",
          CODE_MIRROR + "addon/mode/simple.js",
          "/assets/js/source.js");
  private static final String NEW_PAGE =
      "# @title New page\n# @menu 10\n# @access user\n\nform = {{form:SE}}\n\n10 {\n  sql = SELECT 'Hello'\n}\n";
  private static final String NEW_FORM = "{\n  \"tableName\": \"\",\n  \"FormElement_ff\": []\n}\n";

  @Inject private Editing editing;

  @Override
  public void get(AdminRequest request) throws IOException {
    AppFile file = request.file();
    Optional<String> text = request.definitions().text(file);
    if (text.isPresent() && !request.parameter("copy").isEmpty()) {
      draw(
          request,
          HttpServletResponse.SC_OK,
          new AppFile(file.kind(), file.name() + "Copy"),
          text.get(),
          "",
          "");
    } else {
      draw(
          request,
          HttpServletResponse.SC_OK,
          file,
          text.orElse(file.kind() == AppFile.Kind.FORM ? NEW_FORM : NEW_PAGE),
          Editing.versionOf(text),
          text.isPresent() ? Findings.of(file, request) : "");
    }
  }

  @Override
  public void post(AdminRequest request) throws IOException {
    AppFile file = request.file();
    String text = request.parameter("text").replace("\r\n", "\n");
    String version = request.parameter("version");
    boolean deletes = !request.parameter("delete").isEmpty();
    try {
      editing.save(file, deletes ? Optional.empty() : Optional.of(text), version, request.visit());
      request.redirect(
          deletes ? AdminRequest.kindOf(file) + "s" : AdminRequest.sourceOf(file),
          deletes ? "Deleted. The history still has it." : "Saved.");
    } catch (Refusal conflict) {
      // Having been told, the author may save over the other change.
      String known = version.isEmpty() ? "" : Editing.versionOf(request.definitions().text(file));
      draw(request, conflict.reason().status(), file, text, known, notSaved(conflict));
    } catch (DefinitionException mistake) {
      draw(request, Refusal.Reason.INVALID.status(), file, text, version, notSaved(mistake));
    }
  }

  private static String notSaved(QfqException reason) {
    return "<div class=\"alert alert-danger qfq-finding\" role=\"alert\" data-qfq-unsaved><b>Not saved.</b> "
        + Html.encode(String.valueOf(reason.getMessage()))
        + "</div>";
  }

  private static void draw(
      AdminRequest request, int status, AppFile file, String text, String version, String messages)
      throws IOException {
    String kind = AdminRequest.kindOf(file);
    String title = version.isEmpty() ? "New " + kind : file.path();
    String name =
        version.isEmpty()
            ? "<input class=\"form-control w-auto\" name=\"%s\" value=\"%s\" required placeholder=\"Name\" aria-label=\"Name\">"
                .formatted(kind, Html.encode(file.name()))
            : Layout.hiddenField(kind, file.name());
    String buttons =
        name
            + "<button class=\"btn btn-primary\">Save</button>"
            + (version.isEmpty() ? "" : tools(request, file));
    // A browser drops the first line break of a textarea.
    String editor =
        "<div class=\"qfq-card qfq-source\"><textarea name=\"text\" rows=\"30\" spellcheck=\"false\" aria-label=\"Source\" data-qfq-source=\"%s\">\n%s</textarea></div>"
            .formatted(kind, Html.encode(text));
    request.send(
        status,
        title,
        request.beginForm()
            + Layout.hiddenField("version", version)
            + AdminRequest.heading(title, buttons)
            + messages
            + editor
            + "</form>",
        ASSETS);
  }

  private static String tools(AdminRequest request, AppFile file) {
    String button = "btn btn-default";
    String name = Urls.encode(file.name());
    return (file.kind() == AppFile.Kind.FORM
            ? request.link("forms?edit=" + name, button, "Editor")
            : request.link("../" + name, button, "View"))
        + request.link("history?path=" + Urls.encode(file.path()), button, "History")
        + request.link(AdminRequest.sourceOf(file) + "&copy=1", button, "Copy")
        + "<button class=\"btn btn-default\" name=\"delete\" value=\"1\" data-qfq-question=\"Delete it? The history keeps a copy.\" data-qfq-level=\"danger\">Delete</button>";
  }
}
