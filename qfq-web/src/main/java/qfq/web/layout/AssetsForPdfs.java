package qfq.web.layout;

import jakarta.inject.Inject;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import qfq.report.pdf.WebAssets;

/** Lets the PDF engines read this module's assets, also for a job or a REST call. */
@WebListener
public class AssetsForPdfs implements ServletContextListener {
  @Inject private WebAssets assets;

  @Override
  public void contextInitialized(ServletContextEvent start) {
    ServletContext context = start.getServletContext();
    assets.provide(path -> read(context, path));
  }

  private static Optional<byte[]> read(ServletContext context, String path) {
    try (InputStream content = context.getResourceAsStream(path)) {
      return content == null ? Optional.empty() : Optional.of(content.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
