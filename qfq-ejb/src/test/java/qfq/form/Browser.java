package qfq.form;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import qfq.form.definition.Form;
import qfq.form.element.Widget;
import qfq.form.load.Field;
import qfq.form.load.LoadedForm;
import qfq.form.record.FormCall;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.Submission;
import qfq.store.BrowserSession;

/** An open form that sends every input back, as a browser does. */
public final class Browser {
  private final Bench bench;
  private final LoadedForm loaded;
  private final Map<String, List<String>> inputs = new HashMap<>();

  public Browser(Bench bench, Form form, String key) {
    this(bench, bench.load(form, key));
  }

  Browser(Bench bench, LoadedForm loaded) {
    this.bench = bench;
    this.loaded = loaded;
    loaded.fields().stream()
        .flatMap(Field::all)
        .filter(field -> field.children().isEmpty() && field.mode().isWritable())
        .forEach(field -> inputs.put(field.name(), untouched(field.widget())));
  }

  public Field field(String name) {
    return loaded.fields().stream()
        .flatMap(Field::all)
        .filter(field -> field.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  public Browser type(String name, String... texts) {
    inputs.put(name, List.of(texts));
    return this;
  }

  public String save() {
    return bench.save(submission(), new BrowserSession());
  }

  /** The messages by input; none if it was saved. */
  public Map<String, String> errors() {
    try {
      save();
      return Map.of();
    } catch (InvalidSubmission invalid) {
      return invalid.errors();
    }
  }

  Submission submission() {
    FormCall call = loaded.call();
    return new Submission(call, inputs, loaded.version(), "", loaded.extras());
  }

  private static List<String> untouched(Widget widget) {
    List<String> chosen =
        widget.choices().stream()
            .filter(Widget.Choice::selected)
            .map(Widget.Choice::value)
            .toList();
    List<String> texts =
        switch (widget.kind()) {
          case "select" -> chosen.isEmpty() ? List.of(widget.choices().get(0).value()) : chosen;
          case "radio", "checkbox" -> Stream.concat(Stream.of(""), chosen.stream()).toList();
          default -> List.of(widget.value());
        };
    return texts.stream().map(text -> text.replaceAll("\r\n|\r|\n", "\r\n")).toList();
  }
}
