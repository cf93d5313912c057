package qfq.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;

/** A visitor's ZIP file or workbook, read within the limits of the settings. */
public final class Archive implements Closeable {
  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;
  private final ByteSize limit;

  private Archive(ZipFile zip, Settings settings) {
    this.zip = zip;
    entries = Collections.list(zip.getEntries());
    limit = ByteSize.of(Setting.MAX_UNPACKED_SIZE, settings);
  }

  public static Archive open(Path file, Settings settings) throws IOException {
    ZipFile zip;
    try {
      // A name without the mark for UTF-8 is in the code page that Windows packs with.
      zip = ZipFile.builder().setPath(file).setCharset("IBM437").get();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
    Archive archive = new Archive(zip, settings);
    try {
      archive.check(settings.number(Setting.MAX_ARCHIVE_ENTRIES));
      return archive;
    } catch (UnfitFile refused) {
      zip.close();
      throw refused;
    }
  }

  /** The paths of its files, without the notes that macOS adds. */
  public List<String> names() {
    return entries.stream()
        .filter(entry -> !entry.isDirectory())
        .map(ZipArchiveEntry::getName)
        .filter(name -> !name.startsWith("__MACOSX/"))
        .toList();
  }

  public boolean has(String name) {
    return zip.getEntry(name) != null;
  }

  /** An entry yields no more than the size that it states, which has been checked. */
  public InputStream read(String name) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw damaged(null);
    }
    InputStream content =
        new Allowance(entry.getSize(), () -> damaged(null)).limit(zip.getInputStream(entry));
    return new CheckedInputStream(content, new CRC32()) {
      @Override
      public int read(byte[] buffer, int offset, int length) {
        try {
          int read = super.read(buffer, offset, length);
          if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
            throw damaged(null);
          }
          return read;
        } catch (IOException e) {
          throw damaged(e);
        }
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private void check(int mostEntries) {
    if (entries.size() > mostEntries) {
      throw new UnfitFile(
          "The file has more than " + mostEntries + " entries, the setting maxArchiveEntries.");
    }
    long left = limit.bytes();
    for (ZipArchiveEntry entry : entries) {
      String name = entry.getName().replace('\\', '/');
      if (name.matches("(?s)(/|[A-Za-z]:).*")
          || List.of(name.split("/")).contains("..")
          || entry.isUnixSymlink()) {
        throw new UnfitFile("The entry \"" + name + "\" leads out of the archive.");
      }
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new UnfitFile("The file is encrypted. Please save it without a password.");
      }
      if (entry.getSize() < 0 || !zip.canReadEntryData(entry)) {
        throw damaged(null);
      }
      left -= entry.getSize();
      if (left < 0) {
        throw new UnfitFile(
            "Unpacked, the file is larger than " + limit + ", the setting maxUnpackedSize.");
      }
    }
  }

  private static UnfitFile damaged(@Nullable Throwable cause) {
    return new UnfitFile("The file is damaged and cannot be unpacked.", cause);
  }
}
