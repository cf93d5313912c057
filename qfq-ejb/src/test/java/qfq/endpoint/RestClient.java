package qfq.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Collectors;
import qfq.TestEngine;
import qfq.form.Bench;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.form.record.FormStores;
import qfq.form.row.StoredRecord;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.Submission;
import qfq.sql.Sql;
import qfq.sql.Table;
import qfq.store.Visit;
import qfq.template.Result;
import qfq.template.Template;

/** Reads and writes a form's records as REST does, without a server. */
public record RestClient(Bench bench, Form form) {
  /** All columns of the one row that fits the condition. */
  public String get(String condition) {
    Table table = form.table();
    String columns = table.columnNames().stream().map(Sql::name).collect(Collectors.joining(", "));
    String query =
        "{{!SELECT %s FROM %s WHERE %s }}".formatted(columns, table.quotedName(), condition);
    try (Visit visit = bench.visit();
        Result result =
            FormStores.enter(form, StoredRecord.NONE, visit)
                .rows(Template.parse(query, TestEngine.HERE))) {
      return Format.JSON.one(new TypedRows(result, form)).orElseThrow();
    }
  }

  /** With the key 0, it creates a record. */
  public String put(String key, String json) {

    try (Visit visit = bench.visit()) {
      JsonBody body =
          JsonBody.read(new ByteArrayInputStream(json.getBytes(UTF_8)), visit.settings());
      FormCall call = FormCall.ofRest(form, key);
      return bench
          .saver()
          .save(
              new Submission(call, body.valuesFor(form, visit), "", "", Map.of(), body.members()),
              visit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The messages by field; none if it was saved. */
  public Map<String, String> errors(String key, String json) {
    try {
      put(key, json);
      return Map.of();
    } catch (InvalidSubmission invalid) {
      return invalid.errors();
    } catch (UnfitValues unfit) {
      return unfit.errors();
    }
  }
}
