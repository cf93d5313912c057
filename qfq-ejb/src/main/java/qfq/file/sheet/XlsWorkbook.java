package qfq.file.sheet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;
import qfq.file.UnfitFile;

/** A workbook of Excel 97 to 2003, read as a stream of records. Its texts are held in memory. */
final class XlsWorkbook implements Workbook {
  private final POIFSFileSystem container;
  private final List<BoundSheetRecord> sheets = new ArrayList<>();
  private final List<NumberStyle> formats = new ArrayList<>();
  private SSTRecord strings = new SSTRecord();
  private boolean from1904;

  XlsWorkbook(Path file) throws IOException {
    container = guarded(() -> new POIFSFileSystem(file.toFile(), true));
    try {
      if (container.getRoot().hasEntryCaseInsensitive("EncryptedPackage")) {
        throw Workbook.encrypted();
      }
      readGlobals();
    } catch (UnfitFile refused) {
      container.close();
      throw refused;
    }
  }

  @Override
  public List<String> sheetNames() {
    return sheets.stream().map(BoundSheetRecord::getSheetname).toList();
  }

  @Override
  public boolean isHidden(int sheetIndex) {
    return sheets.get(sheetIndex).isHidden() || sheets.get(sheetIndex).isVeryHidden();
  }

  @Override
  public void read(int sheetIndex, RowReader rows) {
    int wanted =
        List.of(BoundSheetRecord.orderByBofPosition(sheets)).indexOf(sheets.get(sheetIndex)) + 1;
    RecordFactoryInputStream records = records();
    SortedMap<Integer, Cell> cells = new TreeMap<>();
    int part = -1;
    int depth = 0;
    int number = 0;
    int column = 0;
    for (Record record = next(records); record != null && part <= wanted; record = next(records)) {
      // A chart inside a sheet has a beginning and an end of its own.
      part += record instanceof BOFRecord && depth == 0 ? 1 : 0;
      depth += record instanceof BOFRecord ? 1 : record instanceof EOFRecord ? -1 : 0;
      if (part != wanted || depth != 1) {
        continue;
      }
      if (record instanceof CellValueRecordInterface place) {
        if (place.getRow() + 1 != number) {
          rows.row(number, cells);
          cells = new TreeMap<>();
        }
        number = place.getRow() + 1;
        column = place.getColumn() + 1;
      }
      Record current = record;
      Cell cell = guarded(() -> cell(current));
      if (!cell.text().isEmpty()) {
        cells.put(column, cell);
      }
    }
    if (part < wanted || (part == wanted && depth != 0)) {
      throw Workbook.damaged(null);
    }
    rows.row(number, cells);
  }

  @Override
  public void close() throws IOException {
    container.close();
  }

  private Cell cell(Record record) {
    if (record instanceof LabelSSTRecord label) {
      return Cell.text(strings.getString(label.getSSTIndex()).getString());
    } else if (record instanceof LabelRecord label) {
      return Cell.text(label.getValue());
    } else if (record instanceof StringRecord resultOfFormula) {
      return Cell.text(resultOfFormula.getString());
    } else if (record instanceof NumberRecord number) {
      return Cell.number(number.getValue(), formats.get(number.getXFIndex()), from1904);
    } else if (record instanceof BoolErrRecord flag) {
      return flag.isError() ? error(flag.getErrorValue()) : truth(flag.getBooleanValue());
    } else if (record instanceof FormulaRecord formula) {
      return switch (formula.getCachedResultTypeEnum()) {
        case NUMERIC ->
            Cell.number(formula.getValue(), formats.get(formula.getXFIndex()), from1904);
        case BOOLEAN -> truth(formula.getCachedBooleanValue());
        case ERROR -> error(formula.getCachedErrorValue());
        default -> Cell.text("");
      };
    }
    return Cell.text("");
  }

  private static Cell truth(boolean value) {
    return Cell.number(value ? 1 : 0, NumberStyle.PLAIN, false);
  }

  private static Cell error(int code) {
    return Cell.error(FormulaError.forInt(code).getString());
  }

  private void readGlobals() {
    Map<Integer, String> codes = new HashMap<>();
    RecordFactoryInputStream records = records();
    for (Record record = next(records);
        record != null && !(record instanceof EOFRecord);
        record = next(records)) {
      if (record instanceof BoundSheetRecord sheet) {
        sheets.add(sheet);
      } else if (record instanceof SSTRecord table) {
        strings = table;
      } else if (record instanceof DateWindow1904Record window) {
        from1904 = window.getWindowing() == 1;
      } else if (record instanceof FormatRecord format) {
        codes.put(format.getIndexCode(), format.getFormatString());
      } else if (record instanceof ExtendedFormatRecord style) {
        formats.add(
            NumberStyle.of(style.getFormatIndex(), codes.get((int) style.getFormatIndex())));
      }
    }
  }

  private RecordFactoryInputStream records() {
    return guarded(
        () ->
            new RecordFactoryInputStream(
                container.createDocumentInputStream(
                    HSSFWorkbook.getWorkbookDirEntryName(container.getRoot())),
                false));
  }

  private static @Nullable Record next(RecordFactoryInputStream records) {
    return guarded(() -> Optional.ofNullable(records.nextRecord())).orElse(null);
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  /** POI reports a broken file with exceptions of many kinds. */
  private static <T> T guarded(Reading<T> reading) {
    try {
      return reading.get();
    } catch (EncryptedDocumentException e) {
      throw Workbook.encrypted();
    } catch (OldFileFormatException e) {
      throw new UnfitFile("The file is from Excel 95 or older. Please save it as xlsx.");
    } catch (IOException | RuntimeException e) {
      throw Workbook.damaged(e);
    }
  }
}
