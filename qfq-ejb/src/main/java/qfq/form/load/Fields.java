package qfq.form.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qfq.error.Position;
import qfq.form.element.Control;
import qfq.form.element.Element;
import qfq.form.element.ElementType;
import qfq.form.element.Mode;
import qfq.form.element.SubrecordControl;
import qfq.form.element.Widget;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.form.record.ShownInputs;
import qfq.sql.Column;
import qfq.store.FailedChecks;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.template.Template;

/** Turns the elements of a form into the fields of one record. */
final class Fields {
  private final OpenRecord open;
  private final Evaluator evaluator;
  private final boolean update;
  private final String idSuffix;
  private final String nameSuffix;
  private final Map<Optional<Element>, List<Element>> byParent;
  private final Map<Position, List<String>> valuesOfCopies = new HashMap<>();
  private final Set<Element> usedCopies = new HashSet<>();
  private final Map<String, String> extras = new TreeMap<>();
  private final ShownInputs.Builder shown = new ShownInputs.Builder();

  /** With {@code update}, only the fields that a dynamic update draws again are made. */
  Fields(OpenRecord open, boolean update, String idSuffix, String nameSuffix) {
    this.open = open;
    this.update = update;
    this.idSuffix = idSuffix;
    this.nameSuffix = nameSuffix;
    evaluator = open.evaluator();
    byParent = open.form().elements().stream().collect(Collectors.groupingBy(Element::parent));
  }

  List<Field> make() {
    return childrenOf(Optional.empty(), false);
  }

  /** The values of the {@code extra} elements. */
  Map<String, String> extras() {
    return extras;
  }

  /** Adds what the inputs show to the version of their record. */
  String version(String ofRecord) {
    return shown.behind(ofRecord);
  }

  private List<Field> childrenOf(Optional<Element> parent, boolean live) {
    List<Field> fields = new ArrayList<>();
    for (Element element : byParent.getOrDefault(parent, List.of())) {
      if (element.spec().admits(open.visit().visitor())) {
        open.prepare(element);
        field(element, live || element.isDynamic() || turnsPage(element)).ifPresent(fields::add);
      }
    }
    return fields;
  }

  private boolean turnsPage(Element element) {
    return update
        && open.visit().stores().find(StoreKind.CLIENT, SubrecordControl.PAGE + element.spec().id())
            != null;
  }

  private Optional<Field> field(Element element, boolean live) {
    boolean container = ElementType.CONTAINERS.contains(element.spec().type());
    if (update && !container && (!live || element.isExtra())) {
      return Optional.empty();
    }
    Mode mode = element.inBrowser(open.mode(element));
    if (element.isExtra() && mode != Mode.HIDDEN) {
      extras.put(element.name(), element.initialValue(evaluator));
      open.visit()
          .stores()
          .put(StoreKind.SIP, element.name(), Value.stored(extras.get(element.name())));
    }
    if (element.isExtra() || (mode == Mode.HIDDEN && !live)) {
      return Optional.empty();
    }
    String id = element.spec().id() + idSuffix;
    boolean hidden = mode == Mode.HIDDEN;
    String label = hidden ? "" : evaluator.html(element.label());
    if (element.spec().columns().has("retypeOf")
        && !element.spec().parameters().has("retypeLabel")
        && !hidden) {
      label = Phrase.RETYPE.in(evaluator, label);
    }
    Widget widget = widget(element, mode, container);
    if (!widget.equals(Widget.NONE)) {
      widget = Decoration.apply(widget, element, mode, nameSuffix, open);
    }
    String note = hidden ? "" : element.note().html(evaluator);
    Frame frame = element.isCopy() ? Frame.NONE : Frame.of(open.form(), element, id, evaluator);
    List<Field> children = childrenOf(Optional.of(element), live);
    if (element.isCopy() && element.spec().copy() > 1 && !usedCopies.contains(element)) {
      widget = widget.with(Map.of("unused", "yes"), "");
    }
    return Optional.of(
        new Field(
            id,
            element.name() + nameSuffix,
            label,
            note,
            mode,
            widget,
            frame,
            live,
            element.isDynamic() && !container,
            children));
  }

  private Widget widget(Element element, Mode mode, boolean container) {
    Control control = element.control();
    if (container || mode == Mode.HIDDEN) {
      // A picker cannot be set up after the load, so a hidden one is drawn too, without its value.
      return container || element.spec().type().matches("date.*|time.*")
          ? control.show("", true, evaluator)
          : Widget.NONE;
    }
    if (control instanceof SubrecordControl subrecord) {
      return subrecord.show(open.key(), mode, evaluator);
    }
    String value = value(element);
    // In an update, a stored value that the items no longer offer is not added to them.
    Widget widget = control.show(value, open.isNew() || update, evaluator);
    boolean ofRecord =
        !open.isNew()
            && element
                .spec()
                .column()
                .filter(column -> value.equals(open.record().text(column)))
                .isPresent();
    if (control.takesInput() && mode.isWritable()) {
      shown.add(element.name(), widget, value, ofRecord);
    }
    // The script needs it for a list that the update brings in. The sign lets it be empty.
    return update && ofRecord && widget.kind().equals("select")
        ? widget.with(Map.of("data-qfq-stored", "=" + value), "")
        : widget;
  }

  private String value(Element element) {
    Optional<Template> query = element.valueOfCopies();
    int copy = element.spec().copy();
    if (query.isPresent()) {
      List<String> values =
          valuesOfCopies.computeIfAbsent(
              query.get().position(), unused -> Element.copyValues(query.get(), evaluator));
      element.copy().filter(unused -> copy <= values.size()).ifPresent(usedCopies::add);
      return copy <= values.size() ? values.get(copy - 1) : "";
    }
    String value = element.initialValue(evaluator);
    Value typed = open.visit().stores().find(StoreKind.FORM, element.name());
    if (typed != null && FailedChecks.markerIn(value).isPresent()) {
      // The visitor can mend a text, but not the marker that it has become.
      return typed.text();
    }
    boolean isDefault =
        element.spec().column().map(Column::defaultValue).filter(value::equals).isPresent();
    if (!open.isNew()
        && element.control().takesInput()
        && element.isAnswered(value)
        && !isDefault) {
      element.copy().ifPresent(usedCopies::add);
    }
    return value;
  }
}
