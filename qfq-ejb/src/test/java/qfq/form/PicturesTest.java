package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.form.FileBench.element;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.form.definition.Form;
import qfq.form.record.FormCall;
import qfq.store.Visit;

/** Splitting, turning, cutting and annotating. */
class PicturesTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Scan (id INT AUTO_INCREMENT PRIMARY KEY, pathFileName VARCHAR(200), marks TEXT)");
  private static final String PATH = "pathFileName";

  private FileBench user;

  @BeforeEach
  void empty(@TempDir Path data) {
    user = new FileBench(BENCH, data);
    BENCH.execute("TRUNCATE Scan", "TRUNCATE Split");
  }

  @Test
  void pagesBecomePicturesThatGoWithTheirPdf() throws IOException {
    Form svg = form("upload", PATH, "fileDestination = a.pdf", "fileSplit = svg");
    user.save(svg, "0", PATH, user.upload(svg, "a.pdf", pdf(2, "")));
    assertThat(BENCH.rows("SELECT tableName, xId, pathFileName FROM Split"))
        .containsExactly("Scan|1|a.pdf.split/split.01.svg", "Scan|1|a.pdf.split/split.02.svg");
    assertThat(user.files().require("a.pdf.split/split.02.svg"))
        .content()
        .contains("viewBox=\"0 0 144 72\"", "data:image/png;base64,iVBOR");

    Form jpeg =
        form(
            "upload",
            PATH,
            "fileDestination = a.pdf",
            "fileSplit = jpeg",
            "fileSplitOptions = -density 100",
            "fileDestinationSplit = s/{{filenameBase:V}}.jpg",
            "tableNameSplit = Other");
    user.save(jpeg, "1", PATH, user.upload(jpeg, "b.pdf", pdf(1, "")));
    assertThat(BENCH.rows("SELECT tableName, pathFileName FROM Split"))
        .containsExactly("Other|s/b-0.jpg");
    assertThat(user.list("files")).containsExactly("a.pdf", "s/b-0.jpg");
    assertThat(read("s/b-0.jpg").getWidth()).isEqualTo(200);

    try (Visit visit = user.visit()) {
      BENCH.saver().delete(new FormCall(svg, "1", true), visit);
    }
    assertThat(user.list("files")).isEmpty();
    assertThat(BENCH.rows("SELECT * FROM Split")).isEmpty();
  }

  @Test
  void aPdfThatCannotBeSplitLeavesNothing() throws IOException {
    Form form =
        form("upload", PATH, "fileDestination = a.pdf", "fileSplit = svg", "acceptUnreadable");
    user.set("maxSplitPages = 2");
    for (Map.Entry<String, byte[]> bad :
        Map.of(
                "encrypted",
                pdf(1, "secret"),
                "damaged",
                Arrays.copyOf(pdf(1, ""), 60),
                "maxSplitPages",
                pdf(3, ""))
            .entrySet()) {
      assertThat(user.refusal(form, "0", PATH, user.upload(form, "a.pdf", bad.getValue())))
          .contains(bad.getKey());
    }
    assertThat(user.list("files")).isEmpty();
    assertThat(BENCH.rows("SELECT id FROM Scan UNION SELECT id FROM Split")).isEmpty();
  }

  @Test
  void aPdfWithBytesAfterItsEndIsSplit() throws IOException {
    Form form = form("upload", PATH, "fileDestination = a.pdf", "fileSplit = jpeg");
    user.save(form, "0", PATH, user.upload(form, "a.pdf", Arrays.copyOf(pdf(2, ""), 50_000)));

    assertThat(new Color(read("a.pdf.split/split.02.jpeg").getRGB(10, 80)).getRed())
        .isGreaterThan(200);
  }

  @Test
  void aSmallPdfThatUnpacksToTooMuchIsNotSplit() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument()) {
      PDStream content = new PDStream(document);
      try (OutputStream out = content.createOutputStream(COSName.FLATE_DECODE)) {
        out.write(new byte[55 << 20]);
      }
      document.addPage(new PDPage());
      document.getPage(0).setContents(content);
      document.save(bytes);
    }
    Form form = form("upload", PATH, "fileDestination = a.pdf", "fileSplit = svg");

    assertThat(user.refusal(form, "0", PATH, user.upload(form, "a.pdf", bytes.toByteArray())))
        .contains("Page 1", "half of the server's heap");
    assertThat(user.list("files")).isEmpty();
  }

  /** The stored picture has its red corner at the top left. */
  @ParameterizedTest
  @CsvSource({
    "1,80,0,0",
    "2,80,1,0",
    "3,80,1,1",
    "4,80,0,1",
    "5,40,0,0",
    "6,40,1,0",
    "7,40,1,1",
    "8,40,0,1"
  })
  void aPhotoIsTurnedAsItsExifSays(int orientation, int width, int right, int bottom)
      throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ImageIO.write(picture(), "jpeg", plain);
    String hex = HexFormat.of().formatHex(plain.toByteArray());
    String exif =
        "ffe10022457869660000"
            + "4d4d002a00000008"
            + "0001"
            + "0112000300000001000"
            + orientation
            + "0000"
            + "00000000";
    Form form = form("upload", PATH, "fileDestination = a.jpg", "capture = camera", "autoOrient");
    user.save(
        form,
        "0",
        PATH,
        user.upload(
            form,
            "a.jpg",
            HexFormat.of().parseHex(hex.substring(0, 40) + exif + hex.substring(40))));

    BufferedImage saved = read("a.jpg");
    assertThat(saved.getWidth()).isEqualTo(width);
    assertThat(
            new Color(
                    saved.getRGB(right * (saved.getWidth() - 1), bottom * (saved.getHeight() - 1)))
                .getRed())
        .isGreaterThan(200);
  }

  @Test
  void anImageIsCutOnceAndItsOriginalKept() throws IOException {
    ImageIO.write(picture(), "png", user.files().own("files").resolve("a.png").toFile());
    BENCH.execute("INSERT INTO Scan (pathFileName) VALUES ('a.png')");
    Form form = form("imageCut", PATH, "resizeWidth = 10");
    String stamp = user.widget(form, "1").value();
    user.save(form, "1", PATH, stamp);
    assertThat(user.refusal(form, "1", PATH, stamp + ",0,1,0,0.5,1")).contains("cannot be stored");
    assertThat(user.list("files")).containsExactly("a.png");

    user.save(form, "1", PATH, stamp + ",1,0.5,0,1,0.5");
    BufferedImage cut = read("a.png");
    assertThat(List.of(cut.getWidth(), cut.getHeight(), cut.getRGB(5, 2), cut.getRGB(5, 17)))
        .containsExactly(10, 20, Color.RED.getRGB(), Color.BLACK.getRGB());
    assertThat(user.refusal(form, "1", PATH, stamp + ",1,0,0,1,1")).contains("has changed");
    user.save(form, "1", PATH, user.widget(form, "1").value() + ",2,0,0,1,1");
    assertThat(read("a.png.save").getWidth()).isEqualTo(80);
    assertThat(BENCH.rows("SELECT pathFileName FROM Scan")).containsExactly("a.png");

    user.set("maxImagePixels = 100");
    assertThat(user.refusal(form, "1", PATH, user.widget(form, "1").value() + ",2,0,0,1,1"))
        .contains("maxImagePixels");
  }

  @Test
  void anSvgIsCutByAFrame() throws IOException {
    Path file =
        Files.writeString(
            user.files().own("files").resolve("a.svg"),
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 80 40\"/>");
    BENCH.execute("INSERT INTO Scan (pathFileName) VALUES ('a.svg')");
    Form form = form("imageCut", PATH, "keepOriginal =");
    user.save(form, "1", PATH, user.widget(form, "1").value() + ",1,0.5,0,1,0.5");
    assertThat(file).content().contains("viewBox=\"20.00 0.00 20.00 40.00\"", "rotate(90)");
    assertThat(user.list("files")).containsExactly("a.svg");
  }

  @Test
  void aDrawingMustBeJsonAndHoldsNoMarkup() {
    Form form = form("annotate", "marks", "imageSource = a.png");
    for (String bad : List.of("<script>", "{}", "{\"objects\":[]} x", "[".repeat(5000))) {
      assertThat(user.refusal(form, "0", "marks", bad)).contains("cannot be stored");
    }
    user.save(form, "0", "marks", "{\"objects\":[{\"text\":\"<b>\"}]}");
    assertThat(
            BENCH.rows(
                "SELECT JSON_VALUE(marks, '$.objects[0].text'), INSTR(marks, '<') FROM Scan"))
        .containsExactly("<b>|0");
  }

  @Test
  void eachAuthorChangesOnlyTheirOwnRemarks() {
    Form first =
        form(
            "annotate", "marks", "annotateType = text", "textSource = a.py", "annotateUserUid = 1");
    Form second =
        form(
            "annotate", "marks", "annotateType = text", "textSource = a.py", "annotateUserUid = 2");
    String query = "SELECT JSON_EXTRACT(marks, '$[*].uid', '$[*].text') FROM Scan";
    user.save(first, "0", "marks", "[{\"line\":1,\"text\":\"mine\"}]");
    user.save(second, "1", "marks", "[{\"line\":1,\"text\":\"forged\",\"uid\":\"1\"}]");
    assertThat(user.widget(second, "1").value()).contains("forged").doesNotContain("mine");
    user.save(second, "1", "marks", "");
    assertThat(BENCH.rows(query)).containsExactly("[\"1\", \"mine\"]");
  }

  private BufferedImage read(String path) throws IOException {
    return ImageIO.read(user.files().require(path).toFile());
  }

  private static Form form(String type, String name, String... parameters) {
    return BENCH.form("Scan", element(type, name, parameters));
  }

  private static BufferedImage picture() {
    BufferedImage image = new BufferedImage(80, 40, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setColor(Color.RED);
    canvas.fillRect(0, 0, 20, 20);
    return image;
  }

  static byte[] pdf(int pages, String password) throws IOException {
    try (PDDocument document = new PDDocument()) {
      for (int i = 0; i < pages; i++) {
        PDPage page = new PDPage(new PDRectangle(144, 72));
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          content.drawImage(LosslessFactory.createFromImage(document, picture()), 0, 0);
        }
      }
      if (!password.isEmpty()) {
        document.protect(new StandardProtectionPolicy(password, password, new AccessPermission()));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }
}
