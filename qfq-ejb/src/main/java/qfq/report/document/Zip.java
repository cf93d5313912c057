package qfq.report.document;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.file.UniqueNames;
import qfq.report.link.Source;
import qfq.store.Visit;

/** Packs files as they are, and pages and URLs as PDFs. */
final class Zip {
  private Zip() {}

  static void write(List<Source> sources, Visit visit, Position position, OutputStream out)
      throws IOException {
    // Pages come first in the work, so that one that fails does so before anything is sent.
    Map<Source, ByteArrayOutputStream> rendered = new HashMap<>();
    for (Source source : sources) {
      if (source.kind() != Source.Kind.FILE && !rendered.containsKey(source)) {
        new Pdf(visit, position)
            .merge(
                List.of(source),
                rendered.computeIfAbsent(source, unused -> new ByteArrayOutputStream()));
      }
    }
    ZipOutputStream zip = new ZipOutputStream(out);
    UniqueNames names = new UniqueNames();
    int number = 0;
    for (Source source : sources) {
      number++;
      ByteArrayOutputStream pdf = rendered.get(source);
      String name = pdf == null ? DataFiles.nameOf(source.address()) : "page-" + number + ".pdf";
      zip.putNextEntry(new ZipEntry(names.take(name)));
      if (pdf == null) {
        Files.copy(visit.facility(DataFiles.class).require(source.address()), zip);
      } else {
        pdf.writeTo(zip);
      }
    }
    zip.finish();
  }
}
