package qfq.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import qfq.host.Deadline;
import qfq.launcher.Database;

/**
 * Measures how one session's time for a request grows with ten times the rows, elements or forms.
 */
public record Growth(URI qfq, Database database, int warmUps, int rounds) {
  public static final String HEADING = "ten times the    factor    before     after";
  private static final long TURN_NANOS = 250_000_000;
  private static final int FEW_FORMS = 100;

  /** The lines of the table, as each is measured. */
  public void run(Consumer<String> lines) throws IOException {
    lines.accept(
        compare("rows", page("rows?n=1000", "<tr>", 1000), page("rows?n=10000", "<tr>", 10_000)));
    lines.accept(compare("elements, load", form("fields30", 30), form("fields300", 300)));
    lines.accept(compare("elements, save", save(30), save(300)));
    try {
      storeForms(1, FEW_FORMS);
      double loadOfFew = settled(form("stored1", 30));
      double changeOfFew = change();
      storeForms(FEW_FORMS + 1, 10 * FEW_FORMS);
      lines.accept(line("forms, load", loadOfFew, settled(form("stored1", 30))));
      lines.accept(line("forms, change", changeOfFew, change()));
    } catch (SQLException e) {
      throw new IOException("The forms could not be stored: " + e.getMessage(), e);
    }
  }

  private Client page(String link, String mark, int expected) throws IOException {
    Client client = new Client(qfq.resolve(link), "");
    int found = new String(client.send(), UTF_8).split(mark, -1).length - 1;
    if (found != expected) {
      throw new IOException(
          "%s has %s %d times instead of %d.".formatted(link, mark, found, expected));
    }
    return client;
  }

  private Client form(String name, int elements) throws IOException {
    return page("fields?name=" + name, "data-reference=\"f", elements);
  }

  private Client save(int elements) throws IOException {
    return new Client(qfq.resolve("rest/fields" + elements), Workload.entry(elements));
  }

  private String compare(String name, Client small, Client large) throws IOException {
    List<Double> before = new ArrayList<>();
    List<Double> after = new ArrayList<>();
    for (int round = -warmUps; round < rounds; round++) {
      turn(small, round < 0 ? new ArrayList<>() : before);
      turn(large, round < 0 ? new ArrayList<>() : after);
    }
    return line(name, Comparison.quantile(before, 0.5), Comparison.quantile(after, 0.5));
  }

  private double settled(Client client) throws IOException {
    List<Double> millis = new ArrayList<>();
    for (int round = -warmUps; round < rounds; round++) {
      turn(client, round < 0 ? new ArrayList<>() : millis);
    }
    return Comparison.quantile(millis, 0.5);
  }

  private static void turn(Client client, List<Double> millis) throws IOException {
    millis.addAll(client.repeatUntil(System.nanoTime() + TURN_NANOS));
  }

  private void storeForms(int first, int last) throws SQLException, IOException {
    try (Connection connection = database.connect();
        Statement sql = connection.createStatement()) {
      connection.setAutoCommit(false);
      sql.execute(
          "INSERT INTO Form (name, tableName, permitNew) SELECT CONCAT('stored', seq), 'BenchWide', 'always' FROM seq_%d_to_%d"
              .formatted(first, last));
      sql.execute(
          "INSERT INTO FormElement (formId, name, label, ord) SELECT id, CONCAT('f', seq), 'Field', seq FROM Form, seq_1_to_30 WHERE id >= LAST_INSERT_ID()");
      connection.commit();
    }
    // The second change is seen only when the first, and so the new forms, have been taken in.
    changeLabel();
    changeLabel();
  }

  /** The time from a change by SQL until the form shows it. */
  private double change() throws SQLException, IOException {
    List<Double> millis = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      millis.add(changeLabel());
    }
    return Comparison.quantile(millis, 0.5);
  }

  private double changeLabel() throws SQLException, IOException {
    Client client = form("stored1", 30);
    long start = System.nanoTime();
    String label = "Label " + start;
    try (Connection connection = database.connect();
        PreparedStatement update =
            connection.prepareStatement(
                "UPDATE FormElement SET label = ? WHERE formId = (SELECT id FROM Form WHERE name = 'stored1')")) {
      update.setString(1, label);
      update.executeUpdate();
    }
    Deadline deadline = new Deadline(Duration.ofMinutes(2));
    while (!new String(client.send(), UTF_8).contains(label)) {
      if (!deadline.pause()) {
        throw new IOException("A changed form did not come into force.");
      }
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static String line(String name, double before, double after) {
    return String.format(
        Locale.ROOT, "%-15s %7.1f %6.1f ms %6.1f ms", name, after / before, before, after);
  }
}
