package qfq.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import qfq.file.UnfitFile;

/** Makes a page self-contained: its style sheets, pictures, fonts and scripts are taken into it. */
final class PageCopy {
  private static final String ADDRESS = "url\\(\\s*+(\"[^\"]*+\"|'[^']*+'|[^)]*+)\\s*+\\)";
  private static final Pattern URL = Pattern.compile("(?i)" + ADDRESS);
  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?i)/\\*(?s:.*?)\\*/|@import\\s*+(?:"
              + ADDRESS
              + "|(\"[^\"]*+\"|'[^']*+'))([^;]*+);?|@font-face\\s*+\\{([^}]*+)}|"
              + ADDRESS);
  private static final int DEEPEST_IMPORT = 4;

  /** A picture's URL in the copy, or else the reason why it has none. */
  private record Picture(String url, String problem) {}

  private final PrintJob job;
  private final PdfEngine engine;
  private final boolean likeBrowser;
  private final PageFiles files;
  private final Map<String, Picture> pictures = new HashMap<>();

  /**
   * @param likeBrowser whether the engine runs scripts and takes the app's styles for the screen
   */
  PageCopy(PrintJob job, PdfEngine engine, boolean likeBrowser) {
    this.job = job;
    this.engine = engine;
    this.likeBrowser = likeBrowser;
    files = new PageFiles(job);
  }

  static Element style(String css) {
    return new Element("style").appendChild(new DataNode(css.replace("</", "<\\/")));
  }

  static Element script(String code, String nonce) {
    return new Element("script")
        .attr("nonce", nonce)
        .appendChild(new DataNode(code.replaceAll("(?i)</script", "<\\\\/script")));
  }

  /** The rules of {@code optionsCss} win over print.css, and yield to the page's own. */
  void complete(Document page, String optionsCss) {
    page.select("base, meta[http-equiv], iframe, frame, object, embed, picture > source").remove();
    page.select("a[href]").stream()
        .filter(link -> !link.attr("href").matches("(?is)(https?:|mailto:|tel:|#).*"))
        .forEach(link -> link.removeAttr("href"));
    takeStyles(page, optionsCss);
    takeScripts(page);
    page.select("[style*=url]").forEach(each -> each.attr("style", css(each.attr("style"), "", 0)));
    page.select("img[src]").forEach(this::takePicture);
  }

  private void takeStyles(Document page, String optionsCss) {
    List<Element> styles = new ArrayList<>();
    for (String own : List.of("static/app.css", "static/print.css")) {
      if ((likeBrowser || own.endsWith("print.css")) && files.find(own, "").isPresent()) {
        styles.add(style(sheet(own, "", 0)));
      }
    }
    styles.add(style(optionsCss));
    for (Element each : page.select("style, link[rel~=(?i)stylesheet]")) {
      if (each.closest("svg") == null) {
        boolean isLink = each.normalName().equals("link");
        Element copy = style(isLink ? sheet(each.attr("href"), "", 0) : css(each.data(), "", 0));
        styles.add(each.attr("media").isEmpty() ? copy : copy.attr("media", each.attr("media")));
        each.remove();
      }
    }
    page.select("link").remove();
    page.head().appendChildren(styles);
  }

  private void takeScripts(Document page) {
    if (likeBrowser && files.find("static/app.js", "").isPresent()) {
      page.body().appendChild(script("", job.nonce()).attr("src", "static/app.js"));
    }
    for (Element each : page.select("script")) {
      if (!likeBrowser) {
        each.remove();
      } else if (each.hasAttr("src") && each.attr("nonce").equals(job.nonce())) {
        Element copy = script(text(each.attr("src"), ""), job.nonce());
        each.replaceWith(copy.attr("type", each.attr("type")));
      }
    }
  }

  private void takePicture(Element image) {
    Picture picture = picture(image.attr("src"), "");
    image.removeAttr("srcset").removeAttr("loading").attr("src", picture.url());
    if (!picture.problem().isEmpty()) {
      image.replaceWith(new Element("small").text("[" + picture.problem() + "]"));
    } else if (picture.url().isEmpty()) {
      image.removeAttr("src");
    }
  }

  private Picture picture(String address, String folder) {
    return pictures.computeIfAbsent(
        folder + " " + address,
        unused -> {
          try {
            Optional<Path> file = address.isBlank() ? Optional.empty() : require(address, folder);
            return new Picture(file.isEmpty() ? "" : engine.embedPicture(file.get()), "");
          } catch (UnfitFile | IOException e) {
            String reason = e instanceof UnfitFile ? e.getMessage() : "The image is damaged.";
            String problem = PageFiles.shortened(address) + ": " + reason;
            job.warn(problem);
            return new Picture("", problem);
          }
        });
  }

  private String sheet(String address, String folder, int depth) {
    return depth > DEEPEST_IMPORT
        ? ""
        : css(text(address, folder), files.folderOf(address, folder), depth);
  }

  private String css(String css, String folder, int depth) {
    return REFERENCE
        .matcher(css)
        .replaceAll(found -> Matcher.quoteReplacement(replacement(found, folder, depth)));
  }

  private String replacement(MatchResult found, String folder, int depth) {
    if (found.group(3) != null) {
      String address = found.group(1) == null ? found.group(2) : found.group(1);
      String rules = sheet(unquoted(address), folder, depth + 1);
      return found.group(3).isBlank() ? rules : "@media " + found.group(3) + " {" + rules + "}";
    }
    if (found.group(4) != null) {
      return fontFace(found.group(4), folder);
    }
    if (found.group(5) == null) {
      return "";
    }
    String address = unquoted(found.group(5));
    String url = address.startsWith("#") ? address : picture(address, folder).url();
    return url.isEmpty() ? "none" : "url(\"" + url + "\")";
  }

  /** Keeps the first of the rule's files that the engine can use. */
  private String fontFace(String declarations, String folder) {
    List<String> problems = new ArrayList<>();
    for (MatchResult source : URL.matcher(declarations).results().toList()) {
      String address = unquoted(source.group(1));
      try {
        Path file = files.find(address, folder).orElseThrow(() -> new UnfitFile(PageFiles.MISSING));
        String others =
            URL.matcher(declarations).replaceAll("").replaceAll("(?i)src\\s*:[^;]*;?", "");
        return "@font-face { src: url(\"" + engine.embedFont(file) + "\"); " + others + "}";
      } catch (UnfitFile | IOException e) {
        problems.add(PageFiles.shortened(address) + ": " + e.getMessage());
      }
    }
    problems.forEach(job::warn);
    return "";
  }

  private String text(String address, String folder) {
    try {
      Optional<Path> file = require(address, folder);
      return file.isEmpty()
          ? ""
          : new String(Files.readAllBytes(file.get()), UTF_8).replace("\uFEFF", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<Path> require(String address, String folder) {
    Optional<Path> file = files.find(address, folder);
    if (file.isEmpty()) {
      job.warn(PageFiles.shortened(address) + ": " + PageFiles.MISSING);
    }
    return file;
  }

  private static String unquoted(String address) {
    return address.strip().replaceAll("^[\"']|[\"']$", "");
  }
}
