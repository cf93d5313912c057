package qfq.it.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Checks that the depot's rows, files and mails all tell of the same saves. */
record Audit(Depot depot) {
  /** A save without an answer may be there or not, but only as a whole. */
  void requireWholeSaves(Collection<String> acknowledged) throws IOException {
    List<String> stamped = depot.sql("SELECT label FROM Stamp");
    assertThat(stamped).containsAll(acknowledged).doesNotHaveDuplicates();
    assertThat(depot.sql("SELECT id, label FROM Parcel ORDER BY id"))
        .as("each parcel and its latest slave record")
        .isEqualTo(
            depot.sql(
                "SELECT parcelId, label FROM Stamp WHERE id IN (SELECT MAX(id) FROM Stamp GROUP BY parcelId) ORDER BY parcelId"));
    requireFiles();
    requireMails(stamped);
  }

  /** Each file by its path: the label that it was saved under, if it is whole. */
  Map<String, String> files() throws IOException {
    Path root = Files.createDirectories(depot.data().resolve("files"));
    Map<String, String> found = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String content = Files.readString(file);
        String label = content.lines().findFirst().orElse("");
        found.put(
            root.relativize(file).toString(),
            content.equals(Clerk.contents(label)) ? label : "a part of " + label);
      }
    }
    return found;
  }

  private void requireFiles() throws IOException {
    Map<String, String> named = new TreeMap<>();
    for (String row : depot.sql("SELECT pathFileName, label FROM Parcel")) {
      named.put(row.split("\\|")[0], row.split("\\|")[1]);
    }
    assertThat(files()).containsExactlyInAnyOrderEntriesOf(named);
    assertThat(depot.data().resolve("journal")).isEmptyDirectory();
    assertThat(depot.sql("SELECT token FROM QfqFileChange")).isEmpty();
  }

  private void requireMails(List<String> stamped) {
    assertThat(depot.sql("SELECT subject FROM MailLog")).hasSameSizeAs(stamped);
    eventually(
        () -> {
          // A mail that was being sent at the failure stays claimed for two minutes.
          depot.sql("UPDATE QfqOutbox SET nextAttempt = NOW() WHERE status = 'waiting'");
          assertThat(
                  depot.sql(
                      "SELECT id FROM QfqOutbox WHERE status <> 'sent' AND NOT (status = 'failed' AND lastError LIKE '%QFQ was stopped%')"))
              .isEmpty();
        });
    // A mail whose last line was leaving at a kill is marked as failed, and may have arrived.
    List<String> sent =
        depot.sql(
            "SELECT subject FROM MailLog AS m JOIN QfqOutbox ON mailLogId = m.id WHERE status = 'sent'");
    eventually(
        () ->
            assertThat(depot.mails())
                .containsAll(sent)
                .isSubsetOf(stamped)
                .doesNotHaveDuplicates());
  }
}
