package qfq.report.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.apache.poi.ooxml.POIXMLException;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import qfq.config.Setting;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.file.DataFiles;
import qfq.report.link.Source;
import qfq.store.Visit;
import qfq.template.html.HtmlOutput;

/** Fills a workbook, or a template, from the commands that pages print. */
final class Excel {
  private static final int ROWS_IN_MEMORY = 2000;

  private Excel() {}

  static void write(List<Source> sources, Visit visit, Position position, OutputStream out)
      throws IOException {
    if (sources.stream().anyMatch(source -> source.kind() == Source.Kind.URL)) {
      throw new DefinitionException(
          position, "a workbook is made from pages and a template, not from a URL.");
    }
    Optional<Source> template =
        sources.stream().filter(source -> source.kind() == Source.Kind.FILE).findFirst();
    try (Workbook workbook =
        template.isPresent() ? open(template.get(), visit) : new SXSSFWorkbook(ROWS_IN_MEMORY)) {
      SheetCommands commands =
          new SheetCommands(workbook, visit.settings().text(Setting.DATE_FORMAT), position);
      for (Source source : sources) {
        if (source.kind() == Source.Kind.PAGE) {
          commands.begin(Position.of("the output of page " + source.page().slug()));
          HtmlOutput lines = HtmlOutput.ofCommands(commands);
          visit.facility(Pages.class).render(source.page(), visit, lines);
          lines.finish();
          commands.close();
        }
      }
      if (workbook.getNumberOfSheets() == 0) {
        workbook.createSheet("Sheet1");
      }
      Totals.recalculate(workbook);
      workbook.write(out);
    }
  }

  private static Workbook open(Source template, Visit visit) {
    try (InputStream content =
        Files.newInputStream(visit.facility(DataFiles.class).require(template.address()))) {
      return new XSSFWorkbook(content);
    } catch (IOException | POIXMLException | IllegalArgumentException e) {
      throw Document.unreadable(DataFiles.nameOf(template.address()), e);
    }
  }
}
