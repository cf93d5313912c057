package qfq.launcher.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A backup, opened and found undamaged. Its manifest has the digest of each table. */
record BackupFile(ZipFile zip, Properties manifest) implements AutoCloseable {
  static final String MANIFEST = "backup.properties";
  static final String FORMAT = "1";
  static final String OWN = "database.sql";
  static final String DATA = "data-database.sql";

  static BackupFile open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("There is no backup " + file + ".");
    }
    ZipFile zip = null;
    try {
      zip = new ZipFile(file.toFile());
      return new BackupFile(zip, read(zip));
    } catch (IOException e) {
      if (zip != null) {
        zip.close();
      }
      throw new IOException(file + " is damaged, or is no backup of QFQ: " + e.getMessage(), e);
    }
  }

  boolean has(String script) {
    return zip.getEntry(script) != null;
  }

  InputStream content(String script) throws IOException {
    return zip.getInputStream(zip.getEntry(script));
  }

  Map<String, String> digests(String script) {
    Map<String, String> digests = new TreeMap<>();
    for (String key : manifest.stringPropertyNames()) {
      if (key.startsWith(script + "/")) {
        digests.put(key.substring(script.length() + 1), manifest.getProperty(key));
      }
    }
    return digests;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private static Properties read(ZipFile zip) throws IOException {
    if (zip.getEntry(MANIFEST) == null || zip.getEntry(OWN) == null) {
      throw new ZipException("it lacks " + MANIFEST + " or " + OWN + ".");
    }
    // ZipFile itself compares no checksums.
    for (ZipEntry entry : zip.stream().toList()) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        in.transferTo(OutputStream.nullOutputStream());
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("the checksum of " + entry.getName() + " is wrong.");
        }
      }
    }
    Properties manifest = new Properties();
    try (InputStream in = zip.getInputStream(zip.getEntry(MANIFEST))) {
      manifest.load(in);
    }
    if (!FORMAT.equals(manifest.getProperty("format"))) {
      throw new ZipException("its format is that of a later version.");
    }
    return manifest;
  }
}
