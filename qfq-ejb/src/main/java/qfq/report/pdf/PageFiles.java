package qfq.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qfq.file.DataFiles;
import qfq.report.link.ThumbnailImage;
import qfq.text.Urls;

/** The files that a page in a PDF may use: static ones, thumbnails and data URLs. */
record PageFiles(PrintJob job) {
  static final String MISSING =
      "It is left out, since it is no file in static/, no thumbnail and no data URL.";

  private static final String STATIC = "static/";
  private static final int LONGEST_SHOWN = 100;

  static String shortened(String address) {
    // A query may hold a SIP.
    String shown = address.replaceFirst("(?s)\\?.*", "").replaceFirst("(?s)^(data:[^;,]*).*", "$1");
    return shown.length() > LONGEST_SHOWN ? shown.substring(0, LONGEST_SHOWN) + "…" : shown;
  }

  /**
   * @param folder of the style sheet that names the file, with its slash; empty for the page
   */
  Optional<Path> find(String address, String folder) {
    if (address.startsWith("data:")) {
      return ofData(address);
    }
    return ThumbnailImage.fileOf(address, job.visit())
        .or(() -> staticPath(address, folder).flatMap(files()::findQuietly));
  }

  String folderOf(String address, String folder) {
    return staticPath(address, folder).orElse("").replaceFirst("[^/]*$", "");
  }

  /** The TrueType fonts in {@code static/fonts}, which fill the gaps of every family. */
  List<Path> fallbackFonts() throws IOException {
    Optional<Path> folder =
        files()
            .folders()
            .app()
            .map(app -> app.resolve(STATIC + "fonts"))
            .filter(Files::isDirectory);
    if (folder.isEmpty()) {
      return List.of();
    }
    try (Stream<Path> inside = Files.list(folder.get())) {
      return inside
          .map(file -> STATIC + "fonts/" + file.getFileName())
          .filter(path -> path.matches("(?i).*\\.ttf"))
          .sorted()
          .flatMap(path -> files().findQuietly(path).stream())
          .toList();
    }
  }

  /** A path counts from the style sheet, as in a browser, or else from the application. */
  private Optional<String> staticPath(String address, String folder) {
    String path = decoded(address.strip().replaceFirst("(?s)[?#].*", ""));
    String base = job.visit().location().base() + "/";
    List<String> readings = new ArrayList<>(List.of(folder + path, path));
    if (path.startsWith(base)) {
      readings = List.of(path.substring(base.length()));
    }
    return readings.stream()
        .map(PageFiles::normalized)
        .filter(each -> each.startsWith(STATIC) && !each.contains("/."))
        .filter(each -> files().findQuietly(each).isPresent())
        .findFirst();
  }

  private static String normalized(String path) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : path.split("/", -1)) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }

  private Optional<Path> ofData(String url) {
    int comma = url.indexOf(',');
    String head = url.substring(0, Math.max(0, comma));
    String body = decoded(url.substring(comma + 1));
    try {
      byte[] content =
          head.endsWith(";base64") ? Base64.getMimeDecoder().decode(body) : body.getBytes(UTF_8);
      return Optional.of(Files.write(job.newFile(head.contains("svg") ? ".svg" : ""), content));
    } catch (IllegalArgumentException noBase64) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decoded(String text) {
    return text.contains("%")
        ? Urls.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"))
        : text;
  }

  private DataFiles files() {
    return job.visit().facility(DataFiles.class);
  }
}
