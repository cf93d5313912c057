package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import qfq.config.Folders;
import qfq.file.DataFiles;
import qfq.form.definition.Form;
import qfq.form.element.Widget;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.form.save.InvalidSubmission;
import qfq.form.save.Submission;
import qfq.store.BrowserSession;
import qfq.store.Facilities;
import qfq.store.Visit;

/** One visitor with a data folder, who uploads and saves. */
final class FileBench {
  private final Bench bench;
  private final DataFiles files;
  private final BrowserSession session = new BrowserSession();
  private String settings = "";

  FileBench(Bench bench, Path data) {
    this.bench = bench;
    files = new DataFiles(new Folders(Optional.empty(), data));
  }

  void set(String properties) {
    settings = properties;
  }

  DataFiles files() {
    return files;
  }

  Visit visit() {
    Visit visit = bench.visit(settings, session);
    visit.offer(new Facilities(List.of(files)));
    return visit;
  }

  /** An element as JSON. */
  static String element(String type, String name, String... parameters) {
    return Json.createObjectBuilder()
        .add("name", name)
        .add("type", type)
        .add("parameter", String.join("\n", parameters))
        .build()
        .toString();
  }

  /** Sends a file for the form's first upload, and returns what the element then holds. */
  String upload(Form form, String name, byte[] content) throws IOException {
    String field =
        form.elements().stream()
            .filter(each -> each.spec().type().equals("upload"))
            .findFirst()
            .orElseThrow()
            .spec()
            .id();
    try (Visit visit = visit()) {
      return new FormLoader()
          .permitUpload(new FormCall(form, "0", true), field, name, content.length, Map.of(), visit)
          .receive(new ByteArrayInputStream(content), content.length, visit);
    }
  }

  String save(Form form, String key, String element, String value) {
    return save(form, key, Map.of(element, List.of(value)));
  }

  String save(Form form, String key, Map<String, List<String>> values) {
    try (Visit visit = visit()) {
      return bench.saver().save(new Submission(new FormCall(form, key, true), values, ""), visit);
    }
  }

  /** The message beside the element after a save that must fail. */
  String refusal(Form form, String key, String element, String value) {
    try {
      save(form, key, element, value);
    } catch (InvalidSubmission invalid) {
      return invalid.errors().get(element);
    }
    throw new AssertionError("Saved: " + value);
  }

  Widget widget(Form form, String key) {
    try (Visit visit = visit()) {
      return new FormLoader().load(new FormCall(form, key, true), visit).fields().get(0).widget();
    }
  }

  /** The files below a folder of the data folder. */
  List<String> list(String folder) throws IOException {
    Path root = files.own(folder);
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  /** Takes names and contents in turn. */
  static byte[] zip(String... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry(entries[i]));
        zip.write(entries[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
