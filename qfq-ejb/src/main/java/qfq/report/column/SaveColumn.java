package qfq.report.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.logging.Logger;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.DataFiles;
import qfq.report.document.Document;
import qfq.report.link.DownloadOrder;
import qfq.report.link.Link;
import qfq.report.link.Qualifier;
import qfq.store.Value;
import qfq.template.Scope;
import qfq.text.Tokens;

/** {@code _savePdf} and {@code _saveZip}: write a file on the server, and print nothing. */
record SaveColumn(String mode) implements SpecialColumn {
  @Override
  public Value render(Value value, Scope scope, Position position) {
    Link link = Link.parse(value, position);
    link.preset(Qualifier.DOWNLOAD, "");
    link.preset(Qualifier.DOWNLOAD_MODE, mode);
    DownloadOrder order = DownloadOrder.of(link, scope.visit());
    if (order.sources().isEmpty()) {
      return Value.EMPTY;
    }
    if (!order.name().startsWith("fileadmin/")) {
      throw new DefinitionException(
          position, "d: names the file to write, and begins with fileadmin/.");
    }
    try {
      DataFiles files = scope.visit().facility(DataFiles.class);
      Path file = files.resolve(order.name());
      Path earlier = files.own("replaced").resolve(Tokens.lowerCase(24));
      // The new file is in place at once, since a later step of the same save may attach it.
      if (Files.exists(file)) {
        Files.copy(file, earlier, StandardCopyOption.COPY_ATTRIBUTES);
      }
      try {
        DataFiles.write(file, Document.of(order, scope.visit(), position).content());
      } finally {
        scope.visit().sql().atEndOfWork(succeeded -> settle(file, earlier, succeeded));
      }
      return Value.EMPTY;
    } catch (IOException e) {
      throw new Refusal(Refusal.Reason.UNAVAILABLE, "A file could not be written.", e);
    }
  }

  private static void settle(Path file, Path earlier, boolean succeeded) {
    try {
      if (!succeeded && Files.exists(earlier)) {
        Files.move(earlier, file, StandardCopyOption.REPLACE_EXISTING);
      } else {
        Files.deleteIfExists(succeeded ? earlier : file);
      }
    } catch (IOException e) {
      Logger.getLogger("qfq").warning("Cannot settle " + file + " after a save: " + e);
    }
  }
}
