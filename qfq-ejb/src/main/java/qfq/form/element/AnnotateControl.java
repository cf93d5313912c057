package qfq.form.element;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.config.Setting;
import qfq.file.DataFiles;
import qfq.file.FileName;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.report.link.DownloadOrder;
import qfq.store.Visit;
import qfq.store.Visitor;
import qfq.template.Evaluator;
import qfq.text.Html;
import qfq.text.TextFile;

/** Drawings on a picture, or remarks on the lines of a text. The column holds them as JSON. */
final class AnnotateControl implements Control {
  static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      annotateType: grafic (default) draws on a picture; text adds remarks to lines.
      imageSource: The path of the picture.
      defaultPenColor: Six hexadecimal digits; 0000FF by default.
      textSource: The path of the text.
      annotateUserUid: Whose remarks may be changed; the account's id by default.
      annotateUserName: The name beside a new remark; the account's by default.
      annotateUserAvatar: The URL of a small picture beside it.
      highlight: auto (default), off, javascript, qfq, python or matlab.
      """);
  private static final int LONGEST_TEXT = 1 << 20;
  private static final Map<String, String> LANGUAGES =
      Map.of("js", "javascript", "qfqr", "qfq", "py", "python", "m", "matlab");

  private final Keys keys;
  private final boolean onText;

  AnnotateControl(ElementSpec spec) {

    keys = spec.parameters();
    onText = keys.text("annotateType").equals("text");
    Map.of(
            "annotateType",
            "grafic|graphic|text",
            "highlight",
            "auto|off|javascript|qfq|python|matlab")
        .forEach(
            (key, values) -> {
              if (!keys.text(key).matches("(" + values + ")?")) {
                throw keys.mistake(key, "write one of " + values.replace("|", ", ") + ".");
              }
            });
    if (!keys.text("defaultPenColor").matches("(#?[0-9A-Fa-f]{6})?")) {
      throw keys.mistake("defaultPenColor", "write six hexadecimal digits, such as 0000FF.");
    }
    if (keys.template(sourceKey()).isEmpty()) {
      throw spec.columns()
          .mistake("parameter", "this annotate element needs the key " + sourceKey() + ".");
    }
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    Visit visit = evaluator.scope().visit();
    String path = evaluator.text(keys.template(sourceKey())).strip();
    Optional<Path> file = visit.facility(DataFiles.class).findQuietly(path);
    Map<String, String> attributes =
        new LinkedHashMap<>(Map.of("type", "hidden", "data-words", Phrase.PICTURE_TOOLS.in(visit)));
    if (!onText) {
      attributes.put(
          "data-qfq-draw", "#" + keys.text("defaultPenColor", "0000FF").replace("#", ""));
      file.ifPresent(
          found -> attributes.put("data-image", DownloadOrder.ofFile(path, "").url(visit)));
      return new Widget("text", decoded(stored), List.of(), attributes);
    }
    Remarks remarks =
        remarks(stored, evaluator)
            .orElseGet(() -> new Remarks(JsonValue.EMPTY_JSON_ARRAY, author(evaluator)));
    String language = keys.text("highlight", "auto");
    attributes.put("data-qfq-remarks", remarks.ofOthers().toString());
    attributes.put("data-author", remarks.author().name());
    attributes.put(
        "data-language",
        language.equals("auto")
            ? LANGUAGES.getOrDefault(new FileName(DataFiles.nameOf(path)).extension(), "")
            : language);
    file.ifPresent(found -> attributes.put("data-text", read(found)));
    return new Widget(
        "text", remarks.own().isEmpty() ? "" : remarks.own().toString(), List.of(), attributes);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    String sent = unchecked(typed);
    if (!onText && (sent.isEmpty() || sent.equals(decoded(stored)))) {
      return sent.isEmpty() ? "" : stored;
    }
    Optional<? extends JsonValue> result;
    if (onText) {
      Optional<Remarks> before = remarks(stored, evaluator);
      if (before.isEmpty() && sent.isEmpty()) {
        return stored;
      }
      result =
          before.flatMap(
              remarks -> parse(sent.isEmpty() ? "[]" : sent, evaluator).flatMap(remarks::withOwn));
    } else {
      result =
          parse(sent, evaluator)
              .filter(
                  json ->
                      json instanceof JsonObject drawing
                          && drawing.get("objects") instanceof JsonArray);
    }
    String json = result.orElseThrow(() -> new InvalidValue(Phrase.UNFIT.in(evaluator))).toString();
    // These can only stand inside strings. Escaped, they mean nothing to a page that prints the
    // column.
    return json.equals("[]")
        ? ""
        : json.replace("<", "\\u003c")
            .replace(">", "\\u003e")
            .replace("&", "\\u0026")
            .replace("'", "\\u0027");
  }

  private String sourceKey() {
    return onText ? "textSource" : "imageSource";
  }

  /** Empty if the column holds something else, which must not be overwritten. */
  private Optional<Remarks> remarks(String stored, Evaluator evaluator) {
    return parse(stored.isEmpty() ? "[]" : decoded(stored), evaluator)
        .flatMap(json -> Remarks.of(json, author(evaluator)));
  }

  private Remarks.Author author(Evaluator evaluator) {
    Visitor visitor = evaluator.scope().visit().visitor();
    return new Remarks.Author(
        text("annotateUserUid", String.valueOf(visitor.uid()), evaluator),
        text("annotateUserName", visitor.name(), evaluator),
        text("annotateUserAvatar", "", evaluator));
  }

  private String text(String key, String fallback, Evaluator evaluator) {
    return keys.has(key) ? Html.decodeStored(evaluator.text(keys.template(key))) : fallback;
  }

  private static String decoded(String stored) {
    return stored.contains("\"") ? stored : Html.decode(stored);
  }

  private String read(Path file) {
    try {
      if (Files.size(file) > LONGEST_TEXT) {
        throw keys.mistake(
            "textSource", "the text is larger than 1 MB. Give its upload a maxFileSize.");
      }
      return TextFile.decode(Files.readAllBytes(file), String.valueOf(file.getFileName()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<JsonValue> parse(String text, Evaluator evaluator) {
    int deepest = evaluator.scope().visit().settings().number(Setting.MAX_JSON_DEPTH);
    try (JsonParser parser = Json.createParser(new StringReader(text));
        JsonReader reader = Json.createReader(new StringReader(text))) {
      for (int depth = 0; parser.hasNext(); ) {
        depth +=
            switch (parser.next()) {
              case START_ARRAY, START_OBJECT -> 1;
              case END_ARRAY, END_OBJECT -> -1;
              default -> 0;
            };
        if (depth > deepest) {
          return Optional.empty();
        }
      }
      return Optional.of(reader.readValue());
    } catch (JsonException | UnsupportedOperationException | NumberFormatException malformed) {
      return Optional.empty();
    }
  }
}
