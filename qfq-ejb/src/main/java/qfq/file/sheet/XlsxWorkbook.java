package qfq.file.sheet;

import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellReference;
import qfq.file.Archive;
import qfq.file.UnfitFile;

/** An Office Open XML workbook. A formula gives the result that was saved with it. */
final class XlsxWorkbook implements Workbook {
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");
  private static final int MOST_PARTS = 100_000;
  private static final int LONGEST_ROW = 8 << 20;

  private final Archive archive;
  private final List<String> names = new ArrayList<>();
  private final List<String> parts = new ArrayList<>();
  private final List<NumberStyle> formats = new ArrayList<>();
  private final BitSet hidden = new BitSet();
  private boolean from1904;
  private String stringsPart = "";

  XlsxWorkbook(Archive archive, String folder) throws IOException {
    this.archive = archive;
    Map<String, String> targets = new HashMap<>();
    try (XmlPart xml = new XmlPart(archive, folder + "_rels/workbook.xml.rels")) {
      while (xml.nextTag() && targets.size() < MOST_PARTS) {
        String target = xml.attribute("Target");
        String part = target.startsWith("/") ? target.substring(1) : folder + target;
        if (archive.has(part)) {
          targets.put(xml.attribute("Id"), part);
        }
        if (xml.attribute("Type").endsWith("/sharedStrings")) {
          stringsPart = part;
        } else if (xml.attribute("Type").endsWith("/styles") && formats.isEmpty()) {
          readStyles(part);
        }
      }
    }
    try (XmlPart xml = new XmlPart(archive, folder + "workbook.xml")) {
      while (xml.nextTag() && names.size() < MOST_PARTS) {
        if (xml.is("sheet")) {
          hidden.set(names.size(), xml.attribute("state").matches("hidden|veryHidden"));
          names.add(xml.attribute("name"));
          parts.add(targets.getOrDefault(xml.attribute("id"), ""));
        } else if (xml.is("workbookPr")) {
          from1904 |= xml.attribute("date1904").matches("1|true");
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
    try (SharedStrings strings = new SharedStrings();
        XmlPart xml = new XmlPart(archive, parts.get(sheetIndex))) {
      readStrings(strings);
      int number = 0;
      while (xml.nextTag()) {
        if (xml.is("row")) {
          number = xml.number("r", number + 1);
          rows.row(number, row(xml, strings));
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }

  private SortedMap<Integer, Cell> row(XmlPart xml, SharedStrings strings) throws IOException {
    SortedMap<Integer, Cell> cells = new TreeMap<>();
    int column = 0;
    long length = 0;
    for (int row = xml.depth(); xml.nextInside(row); ) {
      if (xml.is("c")) {
        try {
          String letters = lettersOf(xml.attribute("r"));
          column =
              letters.isEmpty() ? column + 1 : CellReference.convertColStringToIndex(letters) + 1;
          Cell cell = cell(xml, strings);
          length += cell.text().length();
          if (length > LONGEST_ROW) {
            throw new UnfitFile("The workbook has a row of more than 8 MB.");
          }
          if (!cell.text().isEmpty()) {
            cells.put(column, cell);
          }
        } catch (IllegalArgumentException | DateTimeException e) {
          throw Workbook.damaged(e);
        }
      }
    }
    return cells;
  }

  private static String lettersOf(String reference) {
    int end = 0;
    while (end < reference.length() && !Character.isDigit(reference.charAt(end))) {
      end++;
    }
    return reference.substring(0, end);
  }

  private Cell cell(XmlPart xml, SharedStrings strings) throws IOException {
    String type = xml.attribute("t");
    int style = xml.number("s", 0);
    String value = "";
    boolean formula = false;
    for (int cell = xml.depth(); xml.nextInside(cell); ) {
      formula |= xml.is("f");
      if (xml.is("v") || xml.is("is")) {
        value = xml.is("v") ? xml.text() : richText(xml);
      }
    }
    if (value.isEmpty()) {
      return formula && !type.equals("str")
          ? Cell.error("a formula without a saved result")
          : Cell.text("");
    }
    return switch (type) {
      case "s" -> Cell.text(strings.get(Integer.parseInt(value)));
      case "str", "inlineStr" -> Cell.text(value);
      case "e" -> Cell.error(value);
      case "d" -> Cell.date(value);
      default ->
          Cell.number(
              Double.parseDouble(value),
              style < formats.size() ? formats.get(style) : NumberStyle.PLAIN,
              from1904);
    };
  }

  private static String richText(XmlPart xml) {
    StringBuilder text = new StringBuilder();
    for (int outer = xml.depth(); xml.nextInside(outer); ) {
      if (xml.is("t")) {
        text.append(xml.text());
      } else if (xml.is("rPh")) {
        // A hint on pronunciation, which the cell does not show.
        xml.text();
      }
    }
    return text.indexOf("_x") < 0
        ? text.toString()
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private void readStrings(SharedStrings strings) throws IOException {
    if (archive.has(stringsPart)) {
      try (XmlPart xml = new XmlPart(archive, stringsPart)) {
        while (xml.nextTag()) {
          if (xml.is("si")) {
            strings.add(richText(xml));
          }
        }
      }
    }
  }

  private void readStyles(String part) throws IOException {
    Map<Integer, NumberStyle> own = new HashMap<>();
    try (XmlPart xml = new XmlPart(archive, part)) {
      boolean ofCells = false;
      while (xml.nextTag() && own.size() + formats.size() < MOST_PARTS) {
        ofCells = xml.depth() == 2 ? xml.is("cellXfs") : ofCells;
        int id = xml.number("numFmtId", 0);
        if (xml.is("numFmt")) {
          own.putIfAbsent(id, NumberStyle.of(id, xml.attribute("formatCode")));
        } else if (ofCells && xml.is("xf")) {
          formats.add(own.getOrDefault(id, NumberStyle.of(id, null)));
        }
      }
    }
  }
}
