package qfq.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import qfq.file.DataFiles;

/**
 * A note beside a message's file on how far the mail server has got it. It outlasts a crash and
 * needs no database, so the next attempt knows that it must not send the message again.
 */
record Handover(Path message) {
  static final String SUFFIX = ".handover";
  private static final String BEGUN = "begun";
  private static final String ACCEPTED = "accepted ";

  /** The server is about to get the message's last line, after which it may deliver it. */
  void begin() throws IOException {
    write(BEGUN);
  }

  /** The server has taken the message, for all but the deferred recipients. */
  void accept(String deferred) throws IOException {
    write(ACCEPTED + deferred);
  }

  boolean isUnanswered() throws IOException {
    return read().equals(BEGUN);
  }

  /** If the server has taken the message: the recipients who still wait for it, often none. */
  Optional<String> acceptedExcept() throws IOException {
    return Optional.of(read())
        .filter(note -> note.startsWith(ACCEPTED))
        .map(note -> note.substring(ACCEPTED.length()));
  }

  void clear() throws IOException {
    Files.deleteIfExists(file());
  }

  private String read() throws IOException {
    return Files.exists(file()) ? Files.readString(file()) : "";
  }

  private void write(String note) throws IOException {
    DataFiles.write(file(), out -> out.write(note.getBytes(UTF_8)));
  }

  private Path file() {
    return message.resolveSibling(message.getFileName() + SUFFIX);
  }
}
