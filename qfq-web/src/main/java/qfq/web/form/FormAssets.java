package qfq.web.form;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import qfq.form.element.Element;
import qfq.form.element.Suggesting;
import qfq.form.element.UploadControl;
import qfq.form.load.LoadedForm;

/** Chooses the scripts and style sheets that a form needs. */
final class FormAssets {
  private static final List<String> ALWAYS =
      List.of(
          "css/form.css",
          "css/form-parts.css",
          "js/form-base.js",
          "js/resume.js",
          "js/checks.js",
          "js/form.js");
  // inputs.js locks what the next six set up, and containers.js then gives the focus.
  private static final List<String> OPTIONAL =
      List.of(
          "css/form-files.css",
          "css/form-import.css",
          "js/lock.js",
          "js/update.js",
          "js/inputs.js",
          "js/editor.js",
          "js/typeahead.js",
          "js/upload.js",
          "js/import.js",
          "js/picture.js",
          "js/remarks.js",
          "js/containers.js",
          "js/restore.js",
          "js/report.js",
          "js/order.js");
  private static final String FILES = "css/form-files.css";
  private static final Map<String, List<String>> BY_TYPE =
      Map.of(
          "upload", List.of(FILES, "js/upload.js"),
          "annotate", List.of(FILES, "js/picture.js", "js/remarks.js"),
          "imageCut", List.of(FILES, "js/picture.js"),
          "editor", List.of("js/editor.js"),
          "subrecord", List.of("js/update.js"));
  private static final List<String> INPUT_KEYS =
      List.of(
          "characterCountWrap",
          "extraButtonLock",
          "extraButtonInfo",
          "extraButtonPassword",
          "inputType");
  private static final List<String> REPORT_MARKUP =
      List.of("qfq-more-text", "data-qfq-monitor", "data-qfq-copy", "qfq-dropdown", "data-dnd-api");

  private FormAssets() {}

  static List<String> of(LoadedForm loaded, FieldMarkup markup, String report) {
    Set<String> assets = new HashSet<>(Set.of("js/containers.js", "js/restore.js"));
    if (!loaded.look().options().getOrDefault("lockSeconds", "").isEmpty()) {
      assets.add("js/lock.js");
    }
    // By the definition, because a dynamic update may bring in what is hidden now.
    loaded.call().form().elements().forEach(element -> addFor(element, assets));

    if (assets.contains("js/update.js")
        || showsReportParts(markup, loaded.look().title() + report)) {
      assets.addAll(List.of("js/report.js", "js/order.js"));
    }
    return Stream.concat(ALWAYS.stream(), OPTIONAL.stream().filter(assets::contains))
        .map(path -> "/assets/" + path)
        .toList();
  }

  private static void addFor(Element element, Set<String> assets) {
    String type = element.spec().type();
    assets.addAll(BY_TYPE.getOrDefault(type, List.of()));
    if (element.isDynamic()) {
      assets.add("js/update.js");
    }
    if (element.control() instanceof UploadControl upload && upload.imports()) {
      assets.addAll(List.of("css/form-import.css", "js/import.js"));
    }
    if (element.control() instanceof Suggesting) {
      assets.add("js/typeahead.js");
    }
    if (type.startsWith("date")
        || type.startsWith("time")
        || !Collections.disjoint(element.spec().parameters().names(), INPUT_KEYS)) {
      assets.add("js/inputs.js");
    }
  }

  private static boolean showsReportParts(FieldMarkup markup, String around) {
    StringBuilder html = new StringBuilder(markup.tail()).append(around);
    markup.views().forEach(field -> html.append(field.before()).append(field.widget().value()));
    return REPORT_MARKUP.stream().anyMatch(html.toString()::contains);
  }
}
