package qfq.web.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import qfq.app.AppFile;
import qfq.error.Refusal;

/** The definitions as a ZIP archive, for a server whose app folder is out of reach. */
@ApplicationScoped
public class ExportScreen implements Screen {
  @Override
  public void get(AdminRequest request) throws IOException {
    Map<AppFile, String> definitions = request.definitions().withJobs();
    HttpServletResponse response = request.exchange().response();
    for (AppFile file : definitions.keySet()) {
      if (!file.hasSafeName()) {
        throw new Refusal(
            Refusal.Reason.INVALID,
            "No file can have the name \"" + file.name() + "\". Rename it in the editor.");
      }
    }
    response.setContentType("application/zip");
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("Content-Disposition", "attachment; filename=\"definitions.zip\"");
    try (ZipOutputStream zip = new ZipOutputStream(response.getOutputStream())) {
      for (Map.Entry<AppFile, String> definition : definitions.entrySet()) {
        zip.putNextEntry(new ZipEntry(definition.getKey().path()));
        zip.write(definition.getValue().getBytes(UTF_8));
      }
    }
  }
}
