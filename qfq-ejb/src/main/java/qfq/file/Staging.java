package qfq.file;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Refusal;
import qfq.store.BrowserSession;
import qfq.store.Visit;
import qfq.text.Tokens;

/**
 * Uploads that wait for their form's save. Each has a folder in {@code staging}, whose name only
 * the browser session that sent it can form.
 */
public record Staging(DataFiles files, Settings settings) {
  private static final int ID_LENGTH = 20;

  public static Staging of(Visit visit) {
    return new Staging(visit.facility(DataFiles.class), visit.settings());
  }

  /** Keeps a file of that length if the rule takes it, and returns its id. */
  public String receive(
      InputStream content, long length, FileName name, UploadRule rule, BrowserSession session)
      throws IOException {
    rule.checkSize(length);
    requireRoom(length);
    String id = Tokens.lowerCase(ID_LENGTH);
    Path file = folder(id, session).resolve(name.text());
    boolean taken = false;
    try {
      DataFiles.write(
          file, out -> copy(new Allowance(length, Staging::broken).limit(content), out));
      if (Files.size(file) != length) {
        throw broken();
      }
      String type = rule.check(file);
      if (!rule.takesUnreadable()) {
        UploadIntegrityCheck.require(file, type, settings);
      }
      taken = true;
      return id;
    } finally {
      if (!taken) {
        discard(file);
      }
    }
  }

  public Optional<Path> find(String id, BrowserSession session) {
    try (Stream<Path> inside = Files.list(folder(id, session))) {
      return inside.findFirst();
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  public static void discard(Path staged) {
    remove(Objects.requireNonNull(staged.getParent()).toFile());
  }

  /** Removes what has waited for longer than {@code uploadKeepSeconds}. */
  public void removeAbandoned() throws IOException {
    long oldest = System.currentTimeMillis() - settings.number(Setting.UPLOAD_KEEP_SECONDS) * 1000L;
    inside(root().toFile())
        .filter(folder -> folder.lastModified() < oldest)
        .forEach(Staging::remove);
  }

  private void requireRoom(long length) throws IOException {
    ByteSize room = ByteSize.of(Setting.MAX_STAGED_SIZE, settings);
    long used = inside(root().toFile()).flatMap(Staging::inside).mapToLong(File::length).sum();
    if (used + length > room.bytes()) {
      throw new Refusal(
          Refusal.Reason.UNAVAILABLE,
          "The uploads that wait to be saved would exceed "
              + room
              + ", the setting maxStagedSize. Please try again later.");
    }
  }

  /** A sender who cancels is no failure of the server, as a full disk would be. */
  private static void copy(InputStream content, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int read = 0; read >= 0; ) {
      out.write(buffer, 0, read);
      try {
        read = content.read(buffer);
      } catch (IOException cancelled) {
        throw broken();
      }
    }
  }

  private static UnfitFile broken() {
    return new UnfitFile("The file did not arrive whole. Please try again.");
  }

  private Path root() throws IOException {
    return files.own("staging");
  }

  private Path folder(String id, BrowserSession session) throws IOException {
    return root().resolve(Tokens.fingerprint(session.secret() + id));
  }

  /** Another request may remove a folder at any time, which this way of listing tolerates. */
  private static Stream<File> inside(File folder) {
    return Stream.ofNullable(folder.listFiles()).flatMap(Arrays::stream);
  }

  private static void remove(File folder) {
    inside(folder).forEach(File::delete);
    folder.delete();
  }
}
