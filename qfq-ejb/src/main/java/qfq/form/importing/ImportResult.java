package qfq.form.importing;

/**
 * How many rows an import adds, changes and skips.
 *
 * @param skipped titles, repeated headings, rows left out, and rows that a merge finds unchanged
 */
public record ImportResult(long added, long changed, long skipped) {
  static final ImportResult NOTHING = new ImportResult(0, 0, 0);

  ImportResult plus(ImportResult other) {
    return new ImportResult(added + other.added, changed + other.changed, skipped + other.skipped);
  }
}
