package qfq.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.QfqException;
import qfq.error.Refusal;
import qfq.report.column.SpecialColumns;
import qfq.store.StoreKind;
import qfq.store.Visit;
import qfq.template.Evaluator;
import qfq.template.Result;
import qfq.template.Scope;
import qfq.template.SqlTemplate;
import qfq.template.Template;
import qfq.text.SourceText;

/** The settings {@code fillStoreSystemBySql1}, {@code 2}, ...: queries that add to store Y. */
public final class SystemQueries {
  private static final String KEY = "fillStoreSystemBySql";
  private static final int MOST = 9;

  private record Query(SqlTemplate sql, Template database, Optional<String> errorMessage) {}

  private final Settings settings;
  private final List<Query> queries = new ArrayList<>();

  /** Parses the queries; a mistake in one is thrown. */
  public static SystemQueries parse(Settings settings) {
    return new SystemQueries(settings);
  }

  private SystemQueries(Settings settings) {
    this.settings = settings;
    add("");
    IntStream.rangeClosed(1, MOST).forEach(number -> add(String.valueOf(number)));
  }

  boolean isFor(Settings current) {
    return settings.equals(current);
  }

  public void run(Visit visit) {
    if (queries.isEmpty()) {
      return;
    }
    Evaluator evaluator = new Evaluator(Scope.of(visit, SpecialColumns.ALL));
    for (Query query : queries) {
      try (Result result = evaluator.execute(query.sql(), evaluator.database(query.database()))) {
        long rows = result.rows().total();
        if (rows > 1 || (rows == 0 && query.errorMessage().isPresent())) {
          throw new DefinitionException(
              query.sql().position(), "the query selected " + rows + " rows instead of one.");
        }
        result.nextInto(visit.stores().writable(StoreKind.SYSTEM));
      } catch (DefinitionException e) {
        throw query
            .errorMessage()
            .<QfqException>map(message -> new Refusal(Refusal.Reason.UNAVAILABLE, message, e))
            .orElse(e);
      }
    }
  }

  private void add(String number) {
    Position position = settings.position(KEY + number);
    Optional<String> message = settings.find(KEY + "ErrorMsg" + number);
    settings
        .find(KEY + number)
        .map(text -> SourceText.of(text, position))
        .map(
            source ->
                Template.parse(source)
                    .rowQuery()
                    .map(braced -> new Query(braced.sql(), braced.database(), message))
                    .orElseGet(
                        () ->
                            new Query(
                                SqlTemplate.parse(source), Template.empty(position), message)))
        .ifPresent(queries::add);
  }
}
