package qfq.form.element;

import java.awt.geom.Rectangle2D;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import qfq.file.DataFiles;
import qfq.file.FileChanges;
import qfq.file.MimeTypes;
import qfq.file.Permissions;
import qfq.file.Photo;
import qfq.file.SvgCut;
import qfq.file.UnfitFile;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.form.upload.RecordFiles;
import qfq.report.link.DownloadOrder;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.text.Tokens;

/** Turns and crops a stored image. The browser sends only what to do, and the server does it. */
final class ImageCutControl implements Control {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      resizeWidth: The width of the result, in pixels.
      keepOriginal: What the first version's name ends in; .save by default. Empty keeps none.
      """);

  /**
   * The file's stamp; quarter turns; and left, top, right and bottom as fractions of the turned
   * image.
   */
  private static final Pattern ORDER =
      Pattern.compile("[0-9a-f]+,[0-3](,(1|0(\\.[0-9]{1,6})?)){4}");

  private final ElementSpec spec;
  private final int width;
  private final String suffix;

  ImageCutControl(ElementSpec spec) {
    this.spec = spec;
    Keys keys = spec.parameters();
    width = keys.number("resizeWidth");
    suffix = keys.has("keepOriginal") ? keys.text("keepOriginal") : RecordFiles.ORIGINAL;
    if (!suffix.matches("[\\w.-]*")) {
      throw keys.mistake("keepOriginal", "write the end of a file's name, such as .save.");
    }
  }

  @Override
  public Widget show(String shown, boolean isNewRecord, Evaluator evaluator) {
    Visit visit = evaluator.scope().visit();
    String path =
        spec.column()
            .map(column -> visit.stores().text(StoreKind.RECORD, column.name()))
            .orElse(shown);
    Optional<Path> file =
        visit
            .facility(DataFiles.class)
            .findWritable(path)
            .filter(found -> MimeTypes.of(found).startsWith("image/"));
    return new Widget(
        "text",
        file.map(ImageCutControl::stamp).orElse(""),
        List.of(),
        Map.of(
            "type",
            "hidden",
            "data-qfq-cut",
            "yes",
            "data-words",
            Phrase.PICTURE_TOOLS.in(visit),
            "data-image",
            file.isEmpty() ? "" : DownloadOrder.ofFile(path, "").url(visit)));
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String sent = unchecked(typed);
    if (!sent.contains(",") || sent.equals(stored)) {
      return stored;
    }
    if (!ORDER.matcher(sent).matches() || part(sent).isEmpty()) {
      throw new InvalidValue(Phrase.UNFIT.in(evaluator));
    }
    return sent;
  }

  @Override
  public void afterRecord(String accepted, Processing processing) {
    String path = processing.held(spec.name()).value();
    if (accepted.equals(path) || !ORDER.matcher(accepted).matches()) {
      return;
    }
    Visit visit = processing.evaluator().scope().visit();
    FileChanges changes = processing.files();
    Path file =
        visit
            .facility(DataFiles.class)
            .findWritable(path)
            .filter(found -> changes.exists(path) && accepted.startsWith(stamp(found) + ","))
            .orElseThrow(() -> new UnfitFile(Phrase.IMAGE_CHANGED.in(visit)));
    int quarters = Integer.parseInt(accepted.split(",", -1)[1]);
    DataFiles.Content result;
    if (MimeTypes.of(file).equals("image/svg+xml")) {
      result = new SvgCut(file, quarters, part(accepted), width)::writeTo;
    } else {
      Photo cut = Photo.upright(file, visit.settings()).turned(quarters, false).cut(part(accepted));
      result = (width > 0 ? cut.resized(width, visit.settings()) : cut)::writeTo;
    }
    Permissions same = Permissions.like(file);
    if (!suffix.isEmpty() && !changes.exists(path + suffix)) {
      changes.put(path + suffix, false, same, out -> Files.copy(file, out));
    }
    changes.put(path, true, same, result);
  }

  @Override
  public boolean standsForFile() {
    return true;
  }

  private static Rectangle2D part(String order) {
    double[] edges =
        Arrays.stream(order.split(",")).skip(2).mapToDouble(Double::parseDouble).toArray();
    return new Rectangle2D.Double(edges[0], edges[1], edges[2] - edges[0], edges[3] - edges[1]);
  }

  /** A cut changes no column, so the record's version cannot tell that it has happened. */
  private static String stamp(Path file) {
    return Tokens.fingerprint(file.toFile().length() + " " + file.toFile().lastModified())
        .substring(0, 12);
  }
}
