package qfq.file.sheet;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import qfq.file.Allowance;
import qfq.file.UnfitFile;
import qfq.text.TextEncoding;

/** A text file with separated values, whose encoding and separator are told from its content. */
final class CsvWorkbook implements Workbook {
  private static final int SAMPLE = 1 << 16;
  private static final int LONGEST_ROW = 8 << 20;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=([^\"\r\n])\"?(\r*\n|\r)");
  private static final Pattern NO_TEXT =
      Pattern.compile("\\A\\s*(%PDF-|<\\?xml|(?i)<!DOCTYPE|<html|<table)");

  private static final Pattern CONTROL =
      Pattern.compile("[\\x01-\\x08\\x0E-\\x19]|\\x00(?![\\x00\\s\",;|]|$)");
  private static final Pattern CODE_FENCE = Pattern.compile("```\\w*");

  private final Path file;
  private final TextEncoding encoding;
  private final Charset charset;
  private final int skipped;
  private final char separator;

  CsvWorkbook(Path file, Optional<Charset> given) throws IOException {
    this.file = file;
    try (InputStream in = Files.newInputStream(file)) {
      encoding = given.isPresent() ? new TextEncoding(given.get(), true) : TextEncoding.of(in);
    }
    charset = encoding.charset();
    String sample;
    try (InputStream in = Files.newInputStream(file)) {
      sample = new String(in.readNBytes(SAMPLE), charset);
    }
    String text = sample.replaceFirst("^\uFEFF+", "");
    if (NO_TEXT.matcher(text).find() || CONTROL.matcher(text).find()) {
      throw Workbook.noSpreadsheet();
    }
    Matcher declared = DECLARED.matcher(text);
    boolean isDeclared = declared.lookingAt();
    skipped = sample.length() - text.length() + (isDeclared ? declared.end() : 0);
    separator = isDeclared ? declared.group(1).charAt(0) : likeliestSeparator(text);
  }

  @Override
  public List<String> sheetNames() {
    return List.of("Worksheet");
  }

  @Override
  public Optional<TextEncoding> encoding() {
    return Optional.of(encoding);
  }

  @Override
  public void read(int sheetIndex, RowReader rows) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      int line = TextEncoding.firstUnreadableLine(in, charset);
      if (line > 0) {
        throw new UnfitFile(
            "The file is read as %s, but line %d has a character in another encoding."
                .formatted(charset, line));
      }
    }
    AtomicInteger number = new AtomicInteger(1);
    Allowance row =
        new Allowance(
            LONGEST_ROW,
            () ->
                new UnfitFile(
                    "Row " + number + " is longer than 8 MB. Is a quotation mark missing?"));
    try (Reader text =
        new BufferedReader(new InputStreamReader(row.limit(Files.newInputStream(file)), charset))) {
      for (int i = 0; i < skipped && text.read() >= 0; i++) {
        row.renew();
      }
      Iterator<CSVRecord> records = format(separator).parse(text).iterator();
      for (; hasNext(records, number.get()); number.incrementAndGet()) {
        rows.row(number.get(), cells(records.next(), number.get()));
        row.renew();
      }
    }
  }

  @Override
  public void close() {}

  private static SortedMap<Integer, Cell> cells(CSVRecord record, int number) {
    if (record.size() > Cell.MOST_COLUMNS) {
      throw new UnfitFile("Row " + number + " has more than " + Cell.MOST_COLUMNS + " columns.");
    }
    SortedMap<Integer, Cell> cells = new TreeMap<>();
    if (record.size() == 1 && CODE_FENCE.matcher(record.get(0)).matches()) {
      return cells;
    }
    for (int i = 0; i < record.size(); i++) {
      // Old programs end a file with Ctrl-Z. Exports write ="007" to keep the zeros.
      String text = record.get(i).replace("\u001A", "");
      boolean guarded =
          text.length() > 2 && text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1;
      Cell cell = Cell.text(guarded ? text.substring(2, text.length() - 1) : text);
      if (!cell.text().isEmpty()) {
        cells.put(i + 1, cell);
      }
    }
    return cells;
  }

  private static boolean hasNext(Iterator<CSVRecord> records, int number) {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw new UnfitFile(
          "Row "
              + number
              + " has a quotation mark that is not closed, or text after a closing one.",
          e);
    }
  }

  /** The one that cuts most rows into the same number of cells; among equals, the rarer in text. */
  private static char likeliestSeparator(String sample) throws IOException {
    char best = ',';
    long bestScore = 0;
    for (char candidate : new char[] {'\t', ';', ',', '|'}) {
      Map<Integer, Long> rowsBySize = new HashMap<>();
      try (CSVParser parser =
          format(candidate)
              .builder()
              .setLenientEof(true)
              .setTrailingData(true)
              .get()
              .parse(new StringReader(sample))) {
        parser.forEach(record -> rowsBySize.merge(record.size(), 1L, Long::sum));
      }
      rowsBySize.remove(1);
      long score = rowsBySize.values().stream().max(Long::compare).orElse(0L);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }
}
