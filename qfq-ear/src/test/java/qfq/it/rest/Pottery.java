package qfq.it.rest;

import static qfq.it.harness.App.sql;

import java.net.http.HttpRequest;
import java.util.List;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/** The rows that each REST test begins with, and a way to send requests. */
final class Pottery {
  private Pottery() {}

  static void reset() {
    for (String table : List.of("Lid", "Pot", "PotLog")) {
      sql("DELETE FROM " + table);
    }
    sql("DELETE FROM Dirty WHERE tableName LIKE '%Pot'");
    sql(
        "INSERT INTO Pot (id, name, raw, price, glazed, colours) VALUES (1, 'Tom&#039;s &amp; co', '&amp;', 12345678901234567.5, 1, 'red,white'), (2, '=Bowl, large', NULL, NULL, 0, ''), (3, 'Hidden', NULL, NULL, 0, '')");
    sql("INSERT INTO Lid VALUES (7, 1, 'flat')");
    sql("ALTER TABLE Pot AUTO_INCREMENT = 10");
    sql("ALTER TABLE Lid AUTO_INCREMENT = 10");
  }

  /** Headers come as name, value, name, value. */
  static Response send(String method, String link, String body, String... headers) {
    Visitor client = new Visitor().withoutRedirects();
    HttpRequest.Builder request =
        client.request(link).method(method, HttpRequest.BodyPublishers.ofString(body));
    return client.send(headers.length == 0 ? request : request.headers(headers));
  }
}
