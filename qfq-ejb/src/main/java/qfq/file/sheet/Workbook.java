package qfq.file.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import qfq.config.Settings;
import qfq.file.Archive;
import qfq.file.Container;
import qfq.file.UnfitFile;
import qfq.text.TextEncoding;

/** A spreadsheet file, read row by row and never held whole. */
public interface Workbook extends Closeable {
  /** Takes the rows of a sheet. */
  @FunctionalInterface
  interface RowReader {
    /** Rows and columns count from 1. Empty cells are left out, and empty rows may be. */
    void row(int number, SortedMap<Integer, Cell> cells);
  }

  List<String> sheetNames();

  default boolean isHidden(int sheetIndex) {
    return false;
  }

  /** Of a text file; the other types declare their own. */
  default Optional<TextEncoding> encoding() {
    return Optional.empty();
  }

  void read(int sheetIndex, RowReader rows) throws IOException;

  /**
   * Opens a file by its content. A {@code type} other than {@code auto} must agree with that.
   * Without a {@code charset}, that of a text file is detected.
   */
  static Workbook open(Path file, String type, Optional<Charset> charset, Settings settings)
      throws IOException {
    Container container = Container.of(file);
    if (container == Container.OLE2) {
      XlsWorkbook workbook = new XlsWorkbook(file);
      return checked(workbook, "xls", type);
    }
    if (container == Container.NONE) {
      return checked(new CsvWorkbook(file, charset), "csv", type);
    }
    Archive archive = Archive.open(file, settings);
    try {
      // Some exports put the parts into the archive's root.
      for (String folder : List.of("xl/", "")) {
        if (archive.has(folder + "workbook.xml")) {
          return checked(new XlsxWorkbook(archive, folder), "xlsx", type);
        }
      }
      if (archive.has("content.xml")) {
        return checked(new OdsWorkbook(archive), "ods", type);
      }
      throw noSpreadsheet();
    } catch (IOException | RuntimeException failure) {
      archive.close();
      throw failure;
    }
  }

  static UnfitFile noSpreadsheet() {
    return new UnfitFile("The file is not a spreadsheet of the type xlsx, xls, ods or csv.");
  }

  static UnfitFile encrypted() {
    return new UnfitFile("The workbook is encrypted. Please save it without a password.");
  }

  static UnfitFile damaged(@Nullable Throwable cause) {
    return new UnfitFile("The workbook is damaged.", cause);
  }

  private static Workbook checked(Workbook workbook, String found, String wanted)
      throws IOException {
    if (!wanted.equals("auto") && !wanted.equals(found)) {
      workbook.close();
      throw new UnfitFile(
          "The file is of the type " + found + ", but " + wanted + " is needed here.");
    }
    return workbook;
  }
}
