package qfq.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qfq.form.FileBench.element;
import static qfq.form.FileBench.zip;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qfq.file.UnfitFile;
import qfq.form.definition.Form;

class DamagedUploadTest {
  private static final Bench BENCH =
      new Bench("CREATE TABLE Box (id INT AUTO_INCREMENT PRIMARY KEY, pathFileName VARCHAR(200))");

  private FileBench user;

  @BeforeEach
  void empty(@TempDir Path data) {
    user = new FileBench(BENCH, data);
  }

  static Stream<Arguments> unreadable() throws IOException {
    byte[] locked = zip("a.txt", "a");
    locked[new String(locked, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 8] |= 1;
    byte[] altered = zip("a.txt", "some text to alter");
    altered[40] ^= 1;
    return Stream.of(
        Arguments.of("a.pdf", PicturesTest.pdf(1, "secret"), "encrypted"),
        Arguments.of("a.pdf", Arrays.copyOf(PicturesTest.pdf(1, ""), 60), "damaged"),
        Arguments.of(
            "a.pdf",
            pdfFollowedBy("9 0 obj <</Length 9000>> stream\n" + "x".repeat(3000)),
            "damaged"),
        Arguments.of("a.pdf", pdf("secret", 256), "encrypted"),
        Arguments.of(
            "a.pdf",
            "%PDF-1.7 trailer <</Encrypt <</Filter /Adobe.PubSec>>>> %%EOF".getBytes(UTF_8),
            "encrypted"),
        Arguments.of(
            "a.zip", ("PK\3\4" + "PK\1\2".repeat(60_001)).getBytes(UTF_8), "maxArchiveEntries"),
        Arguments.of("a.png", half(image("png")), "damaged"),
        Arguments.of("a.jpg", half(image("jpeg")), "damaged"),
        Arguments.of("a.gif", half(image("gif")), "damaged"),
        Arguments.of("a.zip", locked, "encrypted"),
        Arguments.of("a.zip", altered, "damaged"),
        Arguments.of("a.zip", zip("../a.txt", "a"), "leads out"),
        Arguments.of("a.docx", half(zip("word/document.xml", "<w/>")), "damaged"),
        Arguments.of("a.docx", officeFile("EncryptedPackage"), "encrypted"),
        Arguments.of("a.doc", Arrays.copyOf(officeFile("WordDocument"), 300), "damaged"));
  }

  static Stream<Arguments> sound() throws IOException {
    byte[] jpeg = image("jpeg");
    return Stream.of(
        Arguments.of("a.pdf", PicturesTest.pdf(2, "")),
        Arguments.of("padded.pdf", Arrays.copyOf(PicturesTest.pdf(1, ""), 20_000)),
        Arguments.of("footer.pdf", pdfFollowedBy("<p>Served by a web server</p>".repeat(200))),
        Arguments.of("restricted.pdf", pdf("", 128)),
        Arguments.of("restricted256.pdf", pdf("", 256)),
        Arguments.of("odd.zip", zipWithALinkAndTwins()),
        Arguments.of("a.png", image("png")),
        Arguments.of("a.gif", image("gif")),
        Arguments.of("a.jpg", jpeg),
        Arguments.of("trailer.jpg", Arrays.copyOf(jpeg, jpeg.length + 500)),
        Arguments.of("noEndMark.jpg", Arrays.copyOf(jpeg, jpeg.length - 2)),
        Arguments.of("cmyk.jpg", fourColourJpeg()),
        Arguments.of("a.zip", zip("d/", "", "d/a.txt", "a")),
        Arguments.of("a.doc", officeFile("WordDocument")),
        Arguments.of("a.bin", new byte[] {1, 2, 3}));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("unreadable")
  void anUnreadableFileIsRefusedOnArrivalUnlessTheElementTakesIt(
      String name, byte[] content, String reason) throws IOException {
    assertThatThrownBy(() -> user.upload(form(""), name, content))
        .isInstanceOf(UnfitFile.class)
        .hasMessageContaining(reason);
    assertThat(user.list("staging")).isEmpty();

    assertStored(form("acceptUnreadable"), name, content);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("sound")
  void aSoundFileIsStoredAsItCame(String name, byte[] content) throws IOException {
    assertStored(form(""), name, content);
  }

  private void assertStored(Form form, String name, byte[] content) throws IOException {
    user.save(form, "0", "pathFileName", user.upload(form, name, content));
    assertThat(user.files().require(name)).hasBinaryContent(content);
  }

  private static Form form(String more) {
    return BENCH.form(
        "Box",
        element("upload", "pathFileName", "accept = *", "fileDestination = {{filename}}", more));
  }

  private static byte[] pdf(String userPassword, int keyBits) throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.addPage(new PDPage());
      StandardProtectionPolicy policy =
          new StandardProtectionPolicy("owner", userPassword, new AccessPermission(0));
      policy.setEncryptionKeyLength(keyBits);
      document.protect(policy);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  private static byte[] pdfFollowedBy(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(PicturesTest.pdf(1, ""));
    bytes.write(text.getBytes(UTF_8));
    return bytes.toByteArray();
  }

  private static byte[] zipWithALinkAndTwins() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      for (String name : List.of("twin", "twin", "link")) {
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setUnixMode(name.equals("link") ? UnixStat.LINK_FLAG : UnixStat.FILE_FLAG);
        zip.putArchiveEntry(entry);
        zip.write("twin".getBytes(UTF_8));
        zip.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] half(byte[] file) {
    return Arrays.copyOf(file, file.length / 2);
  }

  private static byte[] image(String format) throws IOException {
    BufferedImage noise = new BufferedImage(200, 150, BufferedImage.TYPE_INT_RGB);
    noise.setRGB(0, 0, 200, 150, new Random(1).ints(200 * 150).toArray(), 0, 200);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(noise, format, bytes);
    return bytes.toByteArray();
  }

  private static byte[] fourColourJpeg() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(
          new IIOImage(
              Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 40, 30, 4, null), null, null));
    }
    return bytes.toByteArray();
  }

  private static byte[] officeFile(String entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (POIFSFileSystem container = new POIFSFileSystem()) {
      container.createDocument(new ByteArrayInputStream(new byte[100]), entry);
      container.writeFilesystem(bytes);
    }
    return bytes.toByteArray();
  }
}
