package qfq.file.sheet;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import qfq.file.Archive;
import qfq.file.UnfitFile;

/** An OpenDocument spreadsheet. */
final class OdsWorkbook implements Workbook {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_SHEETS = 10_000;
  private static final int MOST_SPACES = 1000;

  private final Archive archive;
  private final List<String> names = new ArrayList<>();
  private final BitSet hidden = new BitSet();

  OdsWorkbook(Archive archive) throws IOException {
    this.archive = archive;
    if (archive.has("META-INF/manifest.xml")) {
      try (XmlPart xml = new XmlPart(archive, "META-INF/manifest.xml")) {
        while (xml.nextTag()) {
          if (xml.is("encryption-data")) {
            throw Workbook.encrypted();
          }
        }
      }
    }
    try (XmlPart xml = new XmlPart(archive, "content.xml")) {
      Set<String> hidingStyles = new HashSet<>();
      String style = "";
      while (xml.nextTag() && names.size() + hidingStyles.size() < MOST_SHEETS) {
        if (xml.is("style")) {
          style = xml.attribute("name");
        } else if (xml.is("table-properties") && xml.attribute("display").equals("false")) {
          hidingStyles.add(style);
        } else if (isSheet(xml)) {
          hidden.set(names.size(), hidingStyles.contains(xml.attribute("style-name")));
          names.add(xml.attribute("name"));
        }
      }
    }
  }

  @Override
  public List<String> sheetNames() {
    return names;
  }

  @Override
  public boolean isHidden(int sheetIndex) {
    return hidden.get(sheetIndex);
  }

  @Override
  public void read(int sheetIndex, RowReader rows) throws IOException {
    try (XmlPart xml = new XmlPart(archive, "content.xml")) {
      int sheet = -1;
      long next = 1;
      while (sheet <= sheetIndex && xml.nextTag()) {
        if (isSheet(xml)) {
          sheet++;
        } else if (sheet == sheetIndex && xml.is("table-row")) {
          long end = next + xml.number("number-rows-repeated", 1);
          SortedMap<Integer, Cell> cells = row(xml);
          if (!cells.isEmpty() && end > MOST_ROWS + 1) {
            throw new UnfitFile("The sheet has more than " + MOST_ROWS + " rows.");
          }
          for (long number = next; number < end && !cells.isEmpty(); number++) {
            rows.row((int) number, cells);
          }
          next = end;
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }

  private static boolean isSheet(XmlPart xml) {
    return xml.is("table") && xml.depth() == 4;
  }

  private static SortedMap<Integer, Cell> row(XmlPart xml) {
    SortedMap<Integer, Cell> cells = new TreeMap<>();
    long next = 1;
    for (int row = xml.depth(); xml.nextInside(row); ) {
      long end = next + xml.number("number-columns-repeated", 1);
      Cell cell = cell(xml);
      for (long column = next; column < end && !cell.text().isEmpty(); column++) {
        if (column > Cell.MOST_COLUMNS) {
          throw Workbook.damaged(null);
        }
        cells.put((int) column, cell);
      }
      next = end;
    }
    return cells;
  }

  private static Cell cell(XmlPart xml) {
    String type = xml.attribute("value-type");
    String value = xml.attribute(type.matches("date|time|boolean") ? type + "-value" : "value");
    boolean formula = !xml.attribute("formula").isEmpty();
    StringJoiner lines = new StringJoiner("\n");
    for (int cell = xml.depth(); xml.nextInside(cell); ) {
      boolean isLine = xml.is("p");
      // Anything else, such as a comment, is read past.
      String text =
          xml.text(
              sofar ->
                  sofar.append(
                      xml.is("s")
                          ? " ".repeat(Math.min(MOST_SPACES, xml.number("c", 1)))
                          : xml.is("tab") ? "\t" : xml.is("line-break") ? "\n" : ""));
      if (isLine) {
        lines.add(text);
      }
    }
    String shown = lines.toString();
    if (formula && shown.matches("#[A-Z/0]+[!?]?|Err:[0-9]+")) {
      return Cell.error(shown);
    }
    try {
      return switch (type) {
        case "float", "percentage", "currency" ->
            Cell.number(
                Double.parseDouble(value),
                new NumberStyle(
                    NumberStyle.Meaning.NUMBER, shown.matches("0[0-9]{1,29}") ? shown.length() : 0),
                false);
        case "date" -> Cell.date(value);
        case "time" -> Cell.days(Duration.parse(value));
        case "boolean" -> Cell.number(value.equals("true") ? 1 : 0, NumberStyle.PLAIN, false);
        default -> Cell.text(shown);
      };
    } catch (NumberFormatException | DateTimeException | ArithmeticException e) {
      throw Workbook.damaged(e);
    }
  }
}
