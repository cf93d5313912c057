package qfq.report.twig;

import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.loader.StringLoader;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import qfq.error.DefinitionException;
import qfq.error.QfqException;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.template.html.HtmlOutput;
import qfq.text.SourceText;

/** A level's {@code twig} template, run by Pebble. Immutable. */
public final class Twig {
  // Pebble is loaded only by an application that uses it.
  private static final class Engine {
    static final PebbleEngine PEBBLE =
        new PebbleEngine.Builder()
            .loader(new StringLoader())
            .cacheActive(false)
            .newLineTrimming(false)
            .addEscapingStrategy("qfq", Printed::text)
            .defaultEscapingStrategy("qfq")
            .allowOverrideCoreOperators(true)
            .extension(new Filters())
            .build();
  }

  private static final Map<String, StoreKind> STORES =
      Map.of(
          "record",
          StoreKind.RECORD,
          "sip",
          StoreKind.SIP,
          "typo3",
          StoreKind.TYPO3,
          "user",
          StoreKind.USER,
          "system",
          StoreKind.SYSTEM,
          "var",
          StoreKind.VARS,
          "client",
          StoreKind.CLIENT);

  private static final Pattern OWN_ESCAPING = Pattern.compile("\\{%-?\\s*+autoescape\\b");

  private final PebbleTemplate template;
  private final SourceText source;

  public Twig(SourceText source) {
    this.source = source;
    try {
      template = Engine.PEBBLE.getLiteralTemplate(source.text());
    } catch (PebbleException e) {
      throw mistake(e);
    }
  }

  /** Prints the template for all rows of a level, whose cells are numbers and {@link Value}s. */
  public void print(List<Map<String, Object>> rows, Scope scope, HtmlOutput out) {
    if (scope.keepsStoredText() && OWN_ESCAPING.matcher(source.text()).find()) {
      throw new DefinitionException(
          source.position(),
          "twig: under strictStoredText, autoescape cannot be changed. Print rich text with the filter qfqhtml.");
    }
    Origins origins = new Origins();
    rows.forEach(
        row ->
            row.replaceAll(
                (name, cell) -> cell instanceof Value text ? origins.remember(text) : cell));
    Map<String, Object> stores = new HashMap<>();
    STORES.forEach(
        (name, kind) -> stores.put(name, new StoreView(scope.visit().stores(), kind, origins)));
    StringWriter printed = new StringWriter();
    try {
      template.evaluate(
          printed,
          Map.of(
              "result",
              rows,
              "store",
              stores,
              Filters.LINKS,
              new Filters.Links(scope, source),
              Origins.VARIABLE,
              origins));
    } catch (PebbleException | IOException e) {
      throw e.getCause() instanceof QfqException own ? own : mistake(e);
    }
    Printed.copy(printed.toString(), out);
  }

  private DefinitionException mistake(Exception e) {
    return new DefinitionException(
        source.position(),
        "twig: "
            + (e instanceof PebbleException pebble ? pebble.getPebbleMessage() : e.getMessage()),
        e);
  }
}
