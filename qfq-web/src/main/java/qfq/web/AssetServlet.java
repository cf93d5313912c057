package qfq.web;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import qfq.web.layout.Assets;

/** Serves what comes with the EAR, compressed and to be cached. */
@WebServlet(Assets.ROUTE + "/*")
public class AssetServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient Assets assets;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String path = Objects.requireNonNullElse(request.getPathInfo(), "");
    Optional<Assets.Asset> asset = assets.find(path);
    if (asset.isEmpty()) {
      response.setStatus(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    boolean gzip =
        Objects.requireNonNullElse(request.getHeader("Accept-Encoding"), "").contains("gzip");
    if (gzip) {
      response.setHeader("Content-Encoding", "gzip");
    }
    response.setHeader("Vary", "Accept-Encoding");
    response.setHeader("Cache-Control", "public, max-age=31536000, immutable");
    response.setContentType(getServletContext().getMimeType(path));
    byte[] bytes = asset.get().bytes(gzip);
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }
}
