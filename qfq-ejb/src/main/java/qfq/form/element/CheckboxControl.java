package qfq.form.element;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import qfq.form.key.Keys;
import qfq.form.key.ParameterKey;
import qfq.form.language.Phrase;
import qfq.sql.Column;
import qfq.template.Evaluator;
import qfq.template.Template;

/** One checkbox, which stores one of two values. */
final class CheckboxControl implements Control {
  static final List<ParameterKey> KEYS =
      Stream.concat(
              RadioControl.KEYS.stream(),
              Stream.of(
                  new ParameterKey("checkBoxMode", "single or multi; multi from three items on."),
                  new ParameterKey("checked", "The value of a ticked single checkbox."),
                  new ParameterKey("unchecked", "The value of an empty single checkbox."),
                  new ParameterKey("label2", "The text beside a single checkbox.")))
          .toList();

  private final String checked;
  private final String unchecked;
  private final Template label;
  private final Map<String, String> layout;

  private CheckboxControl(ElementSpec spec) {
    Keys parameters = spec.parameters();
    List<String> members = spec.column().map(Column::members).orElse(List.of());
    boolean numeric = spec.column().filter(Column::isNumeric).isPresent();
    String textDefault =
        spec.column().filter(column -> !numeric).map(Column::defaultValue).orElse("");
    checked =
        Stream.concat(
                Stream.of(parameters.text("checked")),
                Stream.concat(members.stream(), Stream.of(textDefault)))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("1");
    unchecked =
        parameters.has("unchecked")
            ? parameters.text("unchecked")
            : members.stream()
                .filter(member -> !member.equals(checked))
                .findFirst()
                .orElse(numeric ? "0" : "");
    label = parameters.template("label2");
    layout = RadioControl.layout(spec);
  }

  static Control of(ElementSpec spec) {
    boolean hasSeveral =
        Items.hasOwnSource(spec)
            || spec.column().filter(column -> column.members().size() > 2).isPresent();
    return switch (spec.parameters().text("checkBoxMode")) {
      case "single" -> new CheckboxControl(spec);
      case "multi" -> new CheckboxGroupControl(spec);
      case "" -> hasSeveral ? new CheckboxGroupControl(spec) : new CheckboxControl(spec);
      default ->
          throw spec.parameters().mistake("checkBoxMode", "the checkBoxMode is single or multi.");
    };
  }

  @Override
  public Widget show(String stored, boolean isNewRecord, Evaluator evaluator) {
    Widget.Choice box = new Widget.Choice(checked, evaluator.html(label), stored.equals(checked));
    return new Widget("checkbox", stored, List.of(box), layout);
  }

  @Override
  public String accept(List<String> typed, String stored, Evaluator evaluator) throws InvalidValue {
    if (!typed.stream()
        .allMatch(value -> value.isEmpty() || value.equals(checked) || value.equals(unchecked))) {
      throw new InvalidValue(Phrase.TICK.in(evaluator));
    }
    return typed.contains(checked) ? checked : unchecked;
  }

  @Override
  public String unchecked(List<String> typed) {
    return typed.contains(checked) ? checked : unchecked;
  }

  @Override
  public boolean isFilled(String stored) {
    return stored.equals(checked);
  }

  @Override
  public Optional<String> tickedValue() {
    return Optional.of(checked);
  }
}
