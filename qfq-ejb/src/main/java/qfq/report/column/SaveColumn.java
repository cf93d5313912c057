package qfq.report.column;

import java.io.IOException;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.file.FailedWrite;
import qfq.file.FileChanges;
import qfq.file.Permissions;
import qfq.report.document.Document;
import qfq.report.link.DownloadOrder;
import qfq.report.link.Link;
import qfq.report.link.Qualifier;
import qfq.store.Value;
import qfq.template.Scope;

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
    scope.visit().sql().requireChangesAllowed();
    try {
      DataFiles.Content content = Document.of(order, scope.visit(), position).content();
      if (scope.visit().sql().isInTransaction()) {
        FileChanges.of(scope.visit()).put(order.name(), true, Permissions.DEFAULT, content);
      } else {
        DataFiles.write(scope.visit().facility(DataFiles.class).resolve(order.name()), content);
      }
      return Value.EMPTY;
    } catch (IOException e) {
      throw new FailedWrite(e);
    }
  }
}
