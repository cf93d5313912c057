package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import qfq.config.Configuration;
import qfq.file.Thumbnail;
import qfq.report.link.ThumbnailImage;

/** Serves the thumbnails that a report has made public with {@code s:0}. */
@WebServlet(ThumbnailImage.PUBLIC_ROUTE + "*")
public class ThumbnailServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Configuration configuration;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String path = Objects.requireNonNullElse(request.getPathInfo(), "");
    Path folder = configuration.folders().shared().resolve(Thumbnail.PUBLIC_FOLDER);
    if (!path.matches("/[0-9a-f]{64}\\.png") || !Files.exists(folder.resolve(path.substring(1)))) {
      response.setStatus(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    response.setContentType("image/png");
    response.setHeader("Cache-Control", "public, max-age=600");
    FileResponse.send(folder.resolve(path.substring(1)), request, response);
  }
}
