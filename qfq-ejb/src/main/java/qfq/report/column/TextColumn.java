package qfq.report.column;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.file.MimeTypes;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;
import qfq.text.Html;

/** A column that changes one text. */
record TextColumn(BiFunction<Value, Scope, Value> change) implements SpecialColumn {
  private static final Pattern TAG = Pattern.compile("<[A-Za-z/!?][^>]*+>?");
  private static final List<String> UNITS = List.of("B", "KB", "MB", "GB", "TB");

  /** {@code _nl2br}. */
  static final TextColumn LINE_BREAKS =
      new TextColumn(
          (value, scope) -> {
            HtmlOutput out = HtmlOutput.collecting("");
            out.value(value);
            return Value.rendered(out.collected().replaceAll("\r\n|\r|\n", "<br>"));
          });

  /** {@code _striptags}. */
  static final TextColumn WITHOUT_TAGS =
      new TextColumn((value, scope) -> Value.stored(TAG.matcher(value.text()).replaceAll("")));

  /** {@code _htmlentities}: shows the value character for character. */
  static final TextColumn ENTITIES =
      new TextColumn((value, scope) -> Value.rendered(Html.encode(value.text())));

  /** {@code _mimeType}. */
  static final TextColumn MIME_TYPE =
      new TextColumn(
          (value, scope) -> Value.stored(file(value, scope).map(MimeTypes::of).orElse("")));

  /** {@code _fileSize}. */
  static final TextColumn FILE_SIZE =
      new TextColumn(
          (value, scope) ->
              Value.stored(
                  file(value, scope).map(file -> size(file.toFile().length())).orElse("-")));

  @Override
  public Value render(Value value, Scope scope, Position position) {
    return change.apply(value, scope);
  }

  @Override
  public boolean takesArguments() {
    return false;
  }

  private static Optional<Path> file(Value path, Scope scope) {
    try {
      return scope.visit().facility(DataFiles.class).find(path.text());
    } catch (Refusal outsideTheFolder) {
      return Optional.empty();
    }
  }

  private static String size(long bytes) {
    int unit =
        Math.min(UNITS.size() - 1, (63 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10);
    return unit == 0
        ? bytes + " B"
        : String.format(Locale.ROOT, "%.1f %s", bytes / Math.pow(1024, unit), UNITS.get(unit));
  }
}
