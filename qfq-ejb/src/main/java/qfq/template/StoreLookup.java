package qfq.template;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.sql.Trace;
import qfq.store.Check;
import qfq.store.Origin;
import qfq.store.SanitizeClass;
import qfq.store.StoreKind;
import qfq.store.Stores;
import qfq.store.Value;
import qfq.text.Html;
import qfq.text.Secrets;

/** Resolves store and level variables, and decides whether a value may act as code. */
final class StoreLookup {
  private static final Escapes NO_ESCAPE = new Escapes("-");
  private static final Cache<Map.Entry<String, Position>, Template> EXPANSIONS =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(4_000_000)
          .<Map.Entry<String, Position>, Template>weigher(
              (key, unused) -> 200 + key.getKey().length())
          .build();

  private final Evaluator evaluator;
  private final Scope scope;
  private final Stores stores;
  private final boolean trustsStoredText;

  StoreLookup(Evaluator evaluator, Scope scope) {
    this.evaluator = evaluator;
    this.scope = scope;
    this.stores = scope.visit().stores();
    this.trustsStoredText = scope.trustsStoredText();
  }

  void emit(Node.StoreVariable variable, Consumer<Piece> out) {
    String name = evaluator.text(variable.name());
    Escapes escapes = variable.escapes().resolve(evaluator);
    Value ofLevel = variable.stores().isGiven() ? null : scope.levels().find(name);
    if (ofLevel != null) {
      concealIfSecret(name, escapes, ofLevel);
      trace(variable, name, () -> "the level", ofLevel);
      boolean unescaped = trustsStoredText && !variable.escapes().isGiven();
      emitStored(
          ofLevel, StoreKind.RECORD, unescaped ? NO_ESCAPE : escapes, variable.position(), out);
      return;
    }
    for (StoreKind store : variable.stores().resolve(evaluator)) {
      // Stores E and 0 only stand in for a missing name, which a default does better.
      boolean yields = store.answersEveryName() && !variable.defaultValue().isEmpty();
      Value value = yields ? null : find(store, name);
      if (value == null
          || (store == StoreKind.SIP && escapes.wipes() && !scope.visit().wipe(name))) {
        continue;
      }
      if (!store.answersEveryName()) {
        concealIfSecret(name, escapes, value);
      }
      if (store.holdsBrowserValues()) {
        Value checked = sanitized(value, store, name, variable, escapes);
        trace(variable, name, store::title, checked);
        out.accept(new Piece.Data(checked, false));
      } else {
        trace(variable, name, store::title, value);
        emitStored(value, store, escapes, variable.position(), out);
      }
      return;
    }
    trace(
        variable,
        name,
        () -> variable.defaultValue().isEmpty() ? "nothing" : "its default",
        Value.EMPTY);
    emitNotFound(variable, name, escapes, out);
  }

  private void trace(
      Node.StoreVariable variable, String name, Supplier<String> answeredBy, Value value) {
    Trace trace = scope.visit().sql().trace();
    if (trace != null) {
      trace.variable(
          variable.position(),
          variable.source(),
          answeredBy.get(),
          Secrets.isSecretName(name) ? Secrets.MASK : value.text());
    }
  }

  /** The string that an SQL variable gave. */
  void emitResult(Value result, Position position, Consumer<Piece> out) {
    if (trustsStoredText) {
      emitStored(result, StoreKind.RECORD, NO_ESCAPE, position, out);
    } else {
      out.accept(new Piece.Data(result, false));
    }
  }

  private void concealIfSecret(String name, Escapes escapes, Value value) {
    if (escapes.hashes() || Secrets.isSecretName(name)) {
      scope.visit().sql().conceal(value.text());
    }
  }

  private @Nullable Value find(StoreKind store, String name) {
    Value value = stores.find(store, name);
    // A column that is not special has no other final value than its own.
    boolean wantsFinal = value == null && store == StoreKind.RECORD && name.startsWith("&");
    return wantsFinal ? stores.find(store, name.substring(1)) : value;
  }

  private Value sanitized(
      Value value, StoreKind store, String name, Node.StoreVariable variable, Escapes escapes) {
    Check check =
        variable
            .sanitize()
            .resolve(evaluator)
            .map(SanitizeClass::check)
            .orElseGet(() -> stores.defaultCheck(name));
    // Store F holds a value as it will be stored, but the check is about what was typed.
    if (check.accepts(store == StoreKind.FORM ? Html.decodeStored(value.text()) : value.text())) {
      return escapes.apply(value, scope.escapeDefault(), false);
    }
    Value violation = evaluator.value(variable.violation());
    return switch (escapes.abortsIfMissing() ? "c" : violation.text()) {
      case "", "c" -> Value.stored(stores.failedChecks().mark(name, check));
      case "e" -> Value.EMPTY;
      default -> violation;
    };
  }

  private void emitStored(
      Value value, StoreKind store, Escapes escapes, Position position, Consumer<Piece> out) {
    boolean expands = !escapes.stopsExpansion();
    if (!trustsStoredText && !escapes.optsIn()) {
      boolean isSetting = store == StoreKind.SYSTEM;
      boolean expanded =
          expands && isSetting && value.origin() != Origin.BROWSER && value.text().contains("{{");
      Value text = expanded ? expandSetting(value, position) : value;
      boolean mayName = store.mayNameColumns() && !(isSetting && text.origin() == Origin.BROWSER);
      out.accept(
          new Piece.Data(
              escapes.apply(text, scope.escapeDefault(), false), mayName, isSetting && mayName));
      return;
    }
    for (Value part : runsOf(value)) {
      if (staysValue(part)) {
        out.accept(new Piece.Data(escapes.apply(part, scope.escapeDefault(), false), false));
        continue;
      }
      String code = escapes.apply(part, scope.escapeDefault(), trustsStoredText).text();
      if (expands && code.contains("{{")) {
        evaluator.emit(parse(code, position), false, out);
      } else {
        out.accept(new Piece.Code(code, false));
      }
    }
  }

  private Value expandSetting(Value setting, Position position) {
    List<Value> parts = new ArrayList<>();
    for (Value part : evaluator.value(parse(setting.text(), position)).parts()) {
      parts.add(part.origin() == Origin.AUTHOR ? Value.stored(part.text()) : part);
    }
    return Value.join(parts);
  }

  private void emitNotFound(
      Node.StoreVariable variable, String name, Escapes escapes, Consumer<Piece> out) {
    if (escapes.abortsIfMissing()) {
      String message = evaluator.text(variable.violation());
      throw new Refusal(
          Refusal.Reason.BAD_REQUEST,
          message.isEmpty() ? "The value \"" + name + "\" is missing." : message);
    }
    if (variable.defaultValue().isEmpty()) {
      out.accept(new Piece.Missing(variable.source(), variable.position()));
    } else if (variable.defaultValue().nodes().size() == 1
        && variable.defaultValue().constant().isEmpty()) {
      evaluator.emit(variable.defaultValue(), true, piece -> out.accept(escaped(piece, escapes)));
    } else {
      Value value = evaluator.value(variable.defaultValue());
      boolean authored = variable.defaultValue().constant().isPresent();
      if (authored && escapes.optsIn()) {
        out.accept(new Piece.Code(value.text(), true));
      } else {
        out.accept(escaped(new Piece.Data(value, authored), escapes));
      }
    }
  }

  private Piece escaped(Piece piece, Escapes escapes) {
    return piece instanceof Piece.Data data
        ? new Piece.Data(
            escapes.apply(data.value(), scope.escapeDefault(), false), data.mayNameColumns())
        : piece;
  }

  /** The browser's text stays a value even inside a stored one, and links are not expanded. */
  private static boolean staysValue(Value part) {
    return part.origin() == Origin.BROWSER || part.origin() == Origin.RENDERED;
  }

  /** Joins the neighbouring parts that become code, so that a variable may span them. */
  private static List<Value> runsOf(Value value) {
    List<Value> runs = new ArrayList<>();
    for (Value part : value.parts()) {
      int last = runs.size() - 1;
      if (last >= 0 && !staysValue(part) && !staysValue(runs.get(last))) {
        runs.set(last, Value.stored(runs.get(last).text() + part.text()));
      } else {
        runs.add(part);
      }
    }
    return runs;
  }

  private static Template parse(String text, Position position) {
    return EXPANSIONS.get(Map.entry(text, position), unused -> Template.parse(text, position));
  }
}
