package qfq.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;

/** A visitor's ZIP file or workbook, read within the limits of the settings. */
public final class Archive implements Closeable {
  private static final int ENTRY_HEADER = 0x504b0102;
  private static final int INNER_ENTRIES = 50_000;

  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;
  private final ByteSize limit;

  private Archive(ZipFile zip, Settings settings) {
    this.zip = zip;
    entries = Collections.list(zip.getEntries());
    limit = ByteSize.of(Setting.MAX_UNPACKED_SIZE, settings);
  }

  public static Archive open(Path file, Settings settings) throws IOException {
    return open(file, settings, true);
  }

  /** Reads a file that is only to be stored, and so may hold links and unknown compression. */
  static void verify(Path file, Settings settings) throws IOException {
    try (Archive archive = open(file, settings, false)) {
      for (ZipArchiveEntry entry : archive.entries) {
        if (entry.getMethod() == ZipEntry.STORED || entry.getMethod() == ZipEntry.DEFLATED) {
          try (InputStream content = archive.read(entry)) {
            content.transferTo(OutputStream.nullOutputStream());
          } catch (IOException e) {
            throw damaged(e);
          }
        }
      }
    }
  }

  private static Archive open(Path file, Settings settings, boolean toUnpack) throws IOException {
    int mostEntries = settings.number(Setting.MAX_ARCHIVE_ENTRIES);
    // Opening holds all entries in memory. Those of archives inside this one count here too.
    if (headersIn(file) > mostEntries + (long) INNER_ENTRIES) {
      throw tooManyEntries(mostEntries);
    }

    ZipFile zip;
    try {
      // This code page takes any bytes. EntryNames finds out what they mean.
      zip = ZipFile.builder().setPath(file).setCharset("IBM437").get();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
    Archive archive = new Archive(zip, settings);
    try {
      archive.check(mostEntries, toUnpack);
      return archive;
    } catch (UnfitFile refused) {
      zip.close();
      throw refused;
    }
  }

  /** A file in the archive. Two may have the same name. */
  public record Entry(String name, DataFiles.Content content) {}

  /** Its files, without the notes that macOS adds. */
  public List<Entry> files() {
    EntryNames names = new EntryNames(entries);
    return entries.stream()
        .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
        .map(
            entry ->
                new Entry(
                    names.of(entry),
                    out -> {
                      try (InputStream content = read(entry)) {
                        content.transferTo(out);
                      }
                    }))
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
    return read(entry);
  }

  private InputStream read(ZipArchiveEntry entry) throws IOException {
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

  private void check(int mostEntries, boolean toUnpack) {
    if (entries.size() > mostEntries) {
      throw tooManyEntries(mostEntries);
    }

    long left = limit.bytes();
    for (ZipArchiveEntry entry : entries) {
      String name = entry.getName().replace('\\', '/');
      if (name.matches("(?s)(/|[A-Za-z]:).*")
          || List.of(name.split("/")).contains("..")
          || (toUnpack && entry.isUnixSymlink())) {
        throw new UnfitFile("The entry \"" + name + "\" leads out of the archive.");
      }
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new UnfitFile("The file is encrypted. Please save it without a password.");
      }
      if (entry.getSize() < 0 || (toUnpack && !zip.canReadEntryData(entry))) {
        throw damaged(null);
      }
      left -= entry.getSize();
      if (left < 0) {
        throw new UnfitFile(
            "Unpacked, the file is larger than " + limit + ", the setting maxUnpackedSize.");
      }
    }
  }

  private static long headersIn(Path file) throws IOException {
    long count = 0;
    int lastFour = 0;
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        for (int i = 0; i < read; i++) {
          lastFour = lastFour << 8 | (buffer[i] & 0xFF);
          count += lastFour == ENTRY_HEADER ? 1 : 0;
        }
      }
    }
    return count;
  }

  private static UnfitFile tooManyEntries(int most) {
    return new UnfitFile(
        "The file has more than " + most + " entries, the setting maxArchiveEntries.");
  }

  private static UnfitFile damaged(@Nullable Throwable cause) {
    return new UnfitFile("The file is damaged and cannot be unpacked.", cause);
  }
}
