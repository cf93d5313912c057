package qfq.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import qfq.error.Refusal;

/**
 * The style sheets, scripts and fonts that pages come with. They lie in the web module, which hands
 * them over when it starts.
 */
@ApplicationScoped
public class WebAssets {
  public static final String ICONS = "/webjars/bootstrap-icons/1.13.1/font/bootstrap-icons.min.css";
  public static final String GLYPHICONS = "/assets/css/glyphicons.css";
  public static final String JQUERY = "/webjars/jquery/3.7.1/jquery.min.js";
  public static final String CHART = "/webjars/chart.js/4.5.1/dist/chart.umd.min.js";

  /** Those of every page, in their order. */
  public static final List<String> STYLES =
      List.of(
          "/webjars/bootstrap/5.3.8/css/bootstrap.min.css",
          ICONS,
          "/assets/css/bootstrap3.css",
          GLYPHICONS,
          "/assets/css/qfq.css",
          "/assets/css/report.css");

  static final String ICON_FONT = ICONS.replaceFirst("[^/]*$", "fonts/bootstrap-icons.woff");

  private volatile Function<String, Optional<byte[]>> source = path -> Optional.empty();

  public void provide(Function<String, Optional<byte[]>> contentByPath) {
    source = contentByPath;
  }

  public byte[] bytes(String path) {
    return source
        .apply(path)
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Reason.UNAVAILABLE,
                    "The PDF needs "
                        + path
                        + ", but QFQ has not fully started. Please try again."));
  }

  public String text(String path) {
    return new String(bytes(path), UTF_8);
  }
}
