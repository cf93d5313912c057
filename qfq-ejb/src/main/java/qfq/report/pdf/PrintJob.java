package qfq.report.pdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.io.FileUtils;
import qfq.store.Visit;

/** What the steps of printing one page source share: a scratch folder, and their warnings. */
final class PrintJob implements Closeable {
  private static final int MOST_WARNINGS = 20;

  private final Visit visit;
  private final String nonce;
  private final Path folder;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final SortedSet<Integer> missingGlyphs = new TreeSet<>();

  PrintJob(Visit visit, String nonce) throws IOException {
    this.visit = visit;
    this.nonce = nonce;
    folder = Files.createTempDirectory("qfq-pdf");
  }

  Visit visit() {
    return visit;
  }

  /** The scripts that the author wrote carry this, and no others do. */
  String nonce() {
    return nonce;
  }

  Path folder() {
    return folder;
  }

  Path newFile(String ending) throws IOException {
    return Files.createTempFile(folder, "", ending);
  }

  void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }

  Set<String> warnings() {
    return warnings;
  }

  /** The code points that no font has. */
  SortedSet<Integer> missingGlyphs() {
    return missingGlyphs;
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(folder.toFile());
  }
}
