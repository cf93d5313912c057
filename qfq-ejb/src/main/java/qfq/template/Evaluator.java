package qfq.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import qfq.config.Setting;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.store.Origin;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.html.HtmlOutput;
import qfq.template.sql.Argument;

/** Evaluates templates into plain text, HTML or SQL, for one request. */
public final class Evaluator {
  private final Scope scope;
  private final StoreLookup lookup;
  private final int maxNesting;
  private int depth;

  public Evaluator(Scope scope) {
    this.scope = scope;
    this.lookup = new StoreLookup(this, scope);
    this.maxNesting = scope.visit().settings().number(Setting.MAX_NESTING);
  }

  public Scope scope() {
    return scope;
  }

  /** Plain text: each value is itself. */
  public String text(Template template) {
    return template.constant().orElseGet(() -> value(template).text());
  }

  /** Plain text that still knows which of its parts are data. */
  public Value value(Template template) {
    List<Value> parts = new ArrayList<>();
    emit(template, true, piece -> parts.add(valueOf(piece)));
    return Value.join(parts);
  }

  /** As {@link #value}, but empty if a variable in the template is not found. */
  public Optional<Value> valueIfFound(Template template) {
    List<Piece> pieces = new ArrayList<>();
    emit(template, true, pieces::add);
    return pieces.stream().anyMatch(Piece.Missing.class::isInstance)
        ? Optional.empty()
        : Optional.of(Value.join(pieces.stream().map(Evaluator::valueOf).toList()));
  }

  /** HTML: the author's text is markup, and each value is text. */
  public void html(Template template, HtmlOutput out) {
    if (!template.isEmpty()) {

      emit(template, true, piece -> write(piece, out));
    }
  }

  public String html(Template template) {
    if (template.isEmpty()) {
      return "";
    }
    HtmlOutput out = HtmlOutput.collecting(scope.visit().location().nonce());
    html(template, out);
    return out.collected();
  }

  /** Runs a statement on the scope's database. The caller closes the result. */
  public Result execute(SqlTemplate sql) {
    return execute(sql, scope.database());
  }

  public Result execute(SqlTemplate sql, int database) {
    return execute(sql, database, Window.ALL);
  }

  private Result execute(SqlTemplate sql, int database, Window window) {
    SqlAssembly assembly = new SqlAssembly(sql, scope);
    emit(sql.template(), true, assembly::add);
    return assembly.execute(database, window);
  }

  /** Runs a template that is one {@code {{!SELECT ...}}}. The caller closes the result. */
  public Result rows(Template template) {
    return rows(template, Window.ALL);
  }

  /** The rows from the window's offset on. There may be more of them than its limit. */
  public Result rows(Template template, Window window) {
    Node.SqlVariable query =
        template
            .rowQuery()
            .orElseThrow(
                () ->
                    new DefinitionException(
                        template.position(),
                        "rows are needed here. Write {{!SELECT ...}}, with the exclamation mark."));
    return execute(query.sql(), database(query.database()), window);
  }

  /** The database that a template numbers; the scope's own if it is empty. */
  public int database(Template index) {
    if (index.isEmpty()) {
      return scope.database();
    }
    String number = text(index).strip();
    if (!number.matches("[1-9][0-9]{0,3}")) {
      throw new DefinitionException(
          index.position(), "\"" + number + "\" is not the number of a database.");
    }
    return Integer.parseInt(number);
  }

  static DefinitionException tooDeep(Position position) {
    return new DefinitionException(
        position,
        "variables are nested too deeply, or a text includes itself. The limit is the setting maxNesting.");
  }

  void emit(Template template, boolean authored, Consumer<Piece> out) {
    for (Node node : template.nodes()) {
      if (node instanceof Node.Literal literal) {
        out.accept(new Piece.Code(literal.text(), authored));
        continue;
      }
      try {
        if (++depth > maxNesting) {
          throw tooDeep(template.position());
        }
        emitVariable(node, out);
      } finally {
        depth--;
      }
    }
  }

  private void emitVariable(Node node, Consumer<Piece> out) {
    Visit visit = scope.visit();
    if (node instanceof Node.StoreVariable variable) {
      lookup.emit(variable, out);
    } else if (node instanceof Node.SqlVariable query) {
      lookup.emitResult(joinedResult(query), query.sql().position(), out);
    } else if (node instanceof Node.ColumnVariable column) {
      Value printed =
          scope
              .columns()
              .render(column.column(), arguments(column.value()), scope, column.position());
      out.accept(new Piece.Data(printed, false));
    } else if (node instanceof Node.Assignment assignment) {
      Value value = value(assignment.value());
      if (assignment.store() == StoreKind.USER) {
        visit.remember(assignment.name(), value);
      } else {
        visit.stores().put(assignment.store(), assignment.name(), value);
      }
    }
  }

  /** As {@link #value}; but a variable is data even if a query has computed it. */
  public Value arguments(Template template) {
    List<Value> parts = new ArrayList<>();
    emit(
        template,
        true,
        piece -> {
          Value value = valueOf(piece);
          if (piece instanceof Piece.Data && scope.keepsStoredText()) {
            parts.add(Argument.inLink(value));
            return;
          }
          boolean computed = piece instanceof Piece.Data && value.origin() == Origin.AUTHOR;
          parts.add(computed ? Value.stored(value.text()) : value);
        });
    return Value.join(parts);
  }

  private Value joinedResult(Node.SqlVariable query) {
    if (query.wantsRows()) {
      throw new DefinitionException(
          query.sql().position(),
          "text is needed here, but {{!...}} gives rows. Remove the exclamation mark.");
    }
    try (Result result = execute(query.sql(), database(query.database()))) {
      if (!result.rows().isQuery()) {
        boolean inserts = query.sql().plan().inserts();
        return Value.stored(
            inserts ? result.rows().insertId() : String.valueOf(result.rows().total()));
      }
      List<Value> values = new ArrayList<>();
      for (Value[] row = result.next(); row != null; row = result.next()) {
        for (int i = 0; i < row.length; i++) {
          // The result must not count as the server's choice, as the key of a form's record would.
          boolean echo = result.columns().get(i).echoesBrowser() && row[i].text().matches("[0-9]+");
          values.add(echo ? Value.browser(row[i].text()) : row[i]);
        }
      }
      return Value.join(values);
    }
  }

  static Value valueOf(Piece piece) {
    if (piece instanceof Piece.Data data) {
      return data.value();
    }
    return Value.author(
        piece instanceof Piece.Code code ? code.text() : ((Piece.Missing) piece).source());
  }

  private static void write(Piece piece, HtmlOutput out) {
    if (piece instanceof Piece.Code code) {
      if (code.authored()) {
        out.authored(code.text());
      } else {
        out.markup(code.text());
      }
    } else if (piece instanceof Piece.Missing missing) {
      out.markup(missing.source());
    } else if (piece instanceof Piece.Data data) {
      List<Value> parts = data.value().parts();
      if (parts.stream().noneMatch(part -> part.origin() == Origin.RENDERED)) {
        out.text(data.value().text(), data.fromSettings());
      } else {
        parts.forEach(
            part -> out.value(part.origin() == Origin.AUTHOR ? Value.stored(part.text()) : part));
      }
    }
  }
}
