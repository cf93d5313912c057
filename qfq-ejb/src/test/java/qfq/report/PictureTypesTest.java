package qfq.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.file.Pictures;
import qfq.file.UndrawableFile;

/** The kinds of pictures that people bring, as thumbnails and inside PDFs. */
class PictureTypesTest {
  static final byte[] HEIC =
      HexFormat.of()
          .parseHex("00000018667479706865696300000000" + "6d69663168656963" + "00".repeat(64));
  private static final Color TILE = new Color(0xe9ecef);

  private Workshop shop;

  @BeforeEach
  void folder(@TempDir Path data) {
    shop = new Workshop(data);
  }

  @Test
  void aPhotoStandsUprightInThumbnailsAndPdfs() throws IOException {
    shop.file("phone.jpg", sidewaysPhoto());

    Pixels thumbnail = thumbnail("phone.jpg");
    assertThat(thumbnail.image().getHeight()).isEqualTo(300);
    assertThat(thumbnail.boxOf(Color.RED).getCenterY()).isLessThan(100);
    Rectangle onPage = Pixels.ofPage(shop.download("'F:phone.jpg' AS _pdf"), 0).boxOf(Color.BLUE);
    assertThat(onPage.getMinY()).isBetween(134.0, 140.0);
  }

  @ParameterizedTest
  @CsvSource({"png,8,false", "png,16,false", "png,8,true", "jpeg,8,false", "tiff,8,false"})
  void aGreyKeepsItsShade(String format, int bits, boolean alpha) throws IOException {
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            alpha,
            false,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            bits == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
    WritableRaster raster = model.createCompatibleWritableRaster(400, 400);
    int[] samples = new int[400 * 400];
    Arrays.fill(samples, bits == 8 ? 100 : 100 * 257);
    raster.setSamples(0, 0, 400, 400, 0, samples);
    if (alpha) {
      Arrays.fill(samples, 255);
      raster.setSamples(0, 0, 400, 400, 1, samples);
    }
    shop.file("grey", encoded(new BufferedImage(model, raster, false, null), format));

    assertThat(thumbnail("grey").middle().getGreen()).isBetween(98, 102);
    assertThat(Pixels.ofPage(shop.download("'F:grey' AS _pdf"), 0).middle().getGreen())
        .isBetween(98, 102);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pic.webp", "logo.svg", "jpeg2000.pdf"})
  void newerTypesAreDrawn(String name) throws IOException {
    Path file = shop.file(name, Pixels.sample(name));

    assertThat(new Pixels(Pictures.read(file, 200)).colours()).isGreaterThan(1);
    assertThat(thumbnail(name).colours()).isGreaterThan(1);
    assertThat(Pixels.ofPage(shop.download("'F:" + name + "' AS _pdf"), 0).colours())
        .isGreaterThan(1);
  }

  @Test
  void aPhotoInPrintColoursIsDrawn() throws IOException {
    // A JPEG stores what the inks leave: here all of the three colours, and half of the light.
    WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 1, 1, 4, null);
    inks.setPixel(0, 0, new int[] {255, 255, 255, 128});
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(new IIOImage(inks, null, null));
    }
    shop.file("cmyk.jpg", bytes.toByteArray());

    assertThat(thumbnail("cmyk.jpg").middle().getGreen()).isBetween(124, 132);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<style>rect { fill: hsl(240, 100%, 50%) }</style><rect width='9' height='9'/>",
        "<switch><foreignObject/><rect width='9' height='9' fill='blue'/><rect width='9' height='9'/></switch>"
      })
  void anSvgKeepsItsFallbacksAndColours(String content) throws IOException {
    shop.file(
        "a.svg",
        ("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>" + content + "</svg>")
            .getBytes(UTF_8));

    assertThat(thumbnail("a.svg").middle()).isEqualTo(Color.BLUE);
  }

  @Test
  void aScanInJbig2IsDrawn() throws IOException {
    shop.file("scan.pdf", scan(COSName.JBIG2_DECODE, jbig2WithABlackLeftHalf(), 64));

    Rectangle black = thumbnail("scan.pdf").boxOf(Color.BLACK);
    assertThat(black.x).isZero();
    assertThat(black.width).isBetween(72, 77);
  }

  @Test
  void anSvgLoadsNoOtherFile() throws IOException {
    BufferedImage red = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    red.setRGB(0, 0, Color.RED.getRGB());
    Path secret = shop.file("secret.png", encoded(red, "png"));
    shop.file(
        "a.svg",
        ("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><rect width='9' height='9' fill='blue'/>"
                + "<image width='9' height='9' href='"
                + secret.toUri()
                + "'/></svg>")
            .getBytes(UTF_8));

    assertThat(thumbnail("a.svg").middle()).isEqualTo(Color.BLUE);
  }

  @Test
  void aTypeThatCannotBeDrawnIsNamed() throws IOException {
    shop.file("a.heic", HEIC);

    assertThatThrownBy(() -> shop.download("'F:a.heic' AS _pdf"))
        .hasMessageContainingAll("a.heic", "image/heic");
    Pixels tile = thumbnail("a.heic");
    assertThat(tile.boxOf(TILE).width).isEqualTo(150);
    assertThat(tile.boxOf(new Color(0x343a40)).width).isGreaterThan(50);
  }

  @ParameterizedTest
  @CsvSource({"64,JPEG 2000", "30000,half of the server's heap"})
  void aScanThatCannotBeDrawnIsNeverAWhitePage(int side, String cause) throws IOException {
    Path file = shop.file("scan.pdf", scan(COSName.JPX_DECODE, new byte[100], side));

    assertThatThrownBy(() -> Pictures.read(file, 100))
        .isInstanceOf(UndrawableFile.class)
        .hasMessageContaining(cause);
    assertThat(thumbnail("scan.pdf").boxOf(TILE).width).isEqualTo(150);
  }

  /** Upright, it is 100 by 200, with red above blue. */
  static byte[] sidewaysPhoto() throws IOException {
    BufferedImage image = new BufferedImage(200, 100, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setColor(Color.RED);
    canvas.fillRect(0, 0, 100, 100);
    canvas.setColor(Color.BLUE);
    canvas.fillRect(100, 0, 100, 100);
    String hex = HexFormat.of().formatHex(encoded(image, "jpeg"));
    String exif =
        "ffe10022457869660000" + "4d4d002a000000080001" + "011200030000000100060000" + "00000000";
    return HexFormat.of().parseHex(hex.substring(0, 40) + exif + hex.substring(40));
  }

  private Pixels thumbnail(String path) throws IOException {
    return Pixels.of(shop.download("'T:" + path + "' AS _thumbnail"));
  }

  private static byte[] encoded(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return bytes.toByteArray();
  }

  private static byte[] scan(COSName codec, byte[] data, int side) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(64, 64));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawImage(
            new PDImageXObject(
                document,
                new ByteArrayInputStream(data),
                codec,
                side,
                side,
                1,
                PDDeviceGray.INSTANCE),
            0,
            0,
            64,
            64);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  /** A page segment, and a region segment in the fax coding that JBIG2 includes. */
  private static byte[] jbig2WithABlackLeftHalf() throws IOException {
    BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_BINARY);
    image.createGraphics().fillRect(32, 0, 32, 64);
    byte[] fax;
    try (PDDocument document = new PDDocument();
        InputStream in =
            CCITTFactory.createFromImage(document, image).getCOSObject().createRawInputStream()) {
      fax = in.readAllBytes();
    }
    ByteBuffer file = ByteBuffer.allocate(59 + fax.length);
    file.putInt(0).put(new byte[] {48, 0, 1}).putInt(19).putInt(64).putInt(64).put(new byte[11]);
    file.putInt(1).put(new byte[] {38, 0, 1}).putInt(18 + fax.length).putInt(64).putInt(64);
    return file.put(new byte[9]).put((byte) 1).put(fax).array();
  }
}
