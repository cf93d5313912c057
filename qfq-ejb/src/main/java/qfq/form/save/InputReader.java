package qfq.form.save;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import qfq.form.element.Element;
import qfq.form.element.InvalidValue;
import qfq.form.language.Phrase;
import qfq.form.record.OpenRecord;
import qfq.form.record.ShownInputs;
import qfq.form.save.Input.Source;
import qfq.sql.Column;
import qfq.sql.type.UnfitValue;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.template.Evaluator;
import qfq.text.Html;

/** Tells the inputs that the visitor has changed from the others, and parses only those. */
final class InputReader {
  private final Submission submission;
  private final OpenRecord open;
  private final Evaluator evaluator;
  private final ShownInputs shown;

  InputReader(Submission submission, OpenRecord open) {
    this.submission = submission;
    this.open = open;
    evaluator = open.evaluator();
    shown = ShownInputs.of(submission.version());
  }

  /** The texts that were sent. A password that is left empty counts as not sent. */
  List<String> typed(Element element) {
    List<String> typed = submission.values().getOrDefault(element.name(), List.of());
    return element.control().isSecret() && element.control().unchecked(typed).isEmpty()
        ? List.of()
        : submission.call().rest() ? element.control().ofRest(typed) : typed;
  }

  /** Whether it is readonly only because of other values of this submission. */
  boolean wasWritable(Element element) {
    return !shown.lacks(element.name()) && open.isFrozenByInput(element);
  }

  /** {@code held}: what the element has without this input. */
  Input read(Element element, String held) throws InvalidValue {
    Input sent = sent(element, held);
    boolean computed =
        submission.call().rest()
            && element.hasValue()
            && element.spec().column().isPresent()
            && !element.control().standsForFile();
    if (!computed) {
      return sent;
    }
    // The client's value has passed the element's checks, as the author's may be built from it.
    open.visit().stores().put(StoreKind.FORM, element.name(), Value.browser(sent.value()));
    String value = element.initialValue(evaluator);
    return value.equals(sent.value()) && sent.source() == Source.ENTERED
        ? sent
        : new Input(value, Source.SUPPLIED);
  }

  /** The value that the form showed for an element without a column. */
  String heldValue(Element element) {
    Stores stores = open.visit().stores();
    return !element.hasValue()
        ? ""
        : stores.keeping(
            StoreKind.FORM,
            () -> {
              stores.writable(StoreKind.FORM).remove(element.name());
              return element.initialValue(evaluator);
            });
  }

  private Input sent(Element element, String held) throws InvalidValue {
    List<String> typed = typed(element);
    if (typed.isEmpty()) {
      return new Input(held, Source.ABSENT);
    }
    if (element.control().standsForFile()) {
      return new Input(element.control().accept(typed, held, evaluator), Source.ENTERED);
    }
    Optional<Column> column = element.spec().column();
    String name = element.name();
    boolean untouched = isUntouched(element, typed, held);
    if (untouched && shown.showedRecord(name) && column.isPresent()) {
      return untouched(element, open.record().text(column.get()));
    }
    // A new record has nothing to keep: an empty checkbox there means "no", and is written.
    boolean keeps = !open.isNew() || !held.isEmpty();
    if (untouched && keeps && (!shown.has(name) || shown.showedValue(name, held))) {
      return untouched(element, held);
    }
    return new Input(parsed(element, typed, held), untouched ? Source.SUPPLIED : Source.ENTERED);
  }

  private Input untouched(Element element, String value) throws InvalidValue {
    element.control().checkUntouched(value, evaluator);
    return new Input(value, Source.UNTOUCHED);
  }

  private boolean isUntouched(Element element, List<String> typed, String held) {
    if (submission.call().rest()) {
      JsonValue member = submission.members().get(element.name());
      return member != null && !open.isNew() && isAsRead(element, member, held);
    }
    // A dynamic update has brought the input in, with what the element holds.
    return shown.has(element.name())
        ? shown.isUntouched(element.name(), typed)
        : !element.control().isSecret()
            && ShownInputs.isUntouched(
                element.control().show(held, open.isNew(), evaluator), typed);
  }

  /** Whether the client has put back what a GET gave. */
  private boolean isAsRead(Element element, JsonValue member, String held) {
    boolean isNull = element.spec().column().filter(column -> open.holds(column, null)).isPresent();
    String given = element.encodes() ? Html.decodeStored(held) : held;
    return element.restType().isSame(member, isNull ? null : given);
  }

  private String parsed(Element element, List<String> typed, String held) throws InvalidValue {
    // A browser ends each line with CR LF. Only a text that had these keeps them.
    boolean keepsEnds =
        submission.call().rest()
            || (held.contains("\r\n") && !held.replace("\r\n", "").contains("\n"));
    String value =
        element
            .control()
            .accept(
                keepsEnds ? typed : typed.stream().map(text -> text.replace("\r\n", "\n")).toList(),
                held,
                evaluator);
    Optional<Column> column = element.spec().column();
    try {
      return column.isEmpty() || value.isEmpty() || value.equals(held)
          ? value
          : column.get().family().read(value);
    } catch (UnfitValue unfit) {
      throw new InvalidValue(Phrase.of(unfit, open.visit()));
    }
  }
}
