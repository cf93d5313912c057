package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import qfq.config.Configuration;

/** Serves the app's folder {@code static}, which is public. */
@WebServlet("/static/*")
public class StaticServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Configuration configuration;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Optional<Path> found = find(Objects.requireNonNullElse(request.getPathInfo(), "/"));
    if (found.isEmpty()) {
      response.setStatus(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    Path file = found.get();
    response.setHeader("Cache-Control", "no-cache");
    String type = getServletContext().getMimeType(file.getFileName().toString());
    response.setContentType(Objects.requireNonNullElse(type, "application/octet-stream"));
    FileResponse.send(file, request, response);
  }

  /** Hidden files are not served, nor anything that a link leads to outside the folder. */
  private Optional<Path> find(String path) {
    Optional<Path> app = configuration.folders().app();
    if (app.isEmpty() || path.contains("/.")) {
      return Optional.empty();
    }
    try {
      Path folder = app.get().resolve("static").toRealPath();
      return Optional.of(folder.resolve(path.substring(1)).toRealPath())
          .filter(file -> file.startsWith(folder) && Files.isRegularFile(file));
    } catch (IOException | InvalidPathException missing) {
      return Optional.empty();
    }
  }
}
