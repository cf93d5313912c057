package qfq.file;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Makes the EAR's image readers known to ImageIO. Its registry belongs to the whole JVM and scans
 * only the class loader that happens to use it first, which may be the server's or an earlier
 * deployment's.
 */
public final class ImagePlugins {
  private static final List<String> READERS =
      List.of(
          "com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi",
          "org.apache.pdfbox.jbig2.JBIG2ImageReaderSpi",
          "com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi");
  // The JPEG 2000 reader brings older rivals of the JDK's own GIF, BMP and TIFF classes.
  private static final String UNWANTED = "com.github.jaiimageio.impl.";
  private static boolean installed;

  private ImagePlugins() {}

  /** To be called before any use of ImageIO. */
  public static synchronized void install() {
    if (installed) {
      return;
    }
    installed = true;
    IIORegistry registry = IIORegistry.getDefaultInstance();
    for (Object provider : providers(registry)) {
      if (isOurs(provider) && provider.getClass().getName().startsWith(UNWANTED)) {
        registry.deregisterServiceProvider(provider);
      }
    }
    for (String name : READERS) {
      try {
        ImageReaderSpi reader =
            Class.forName(name).asSubclass(ImageReaderSpi.class).getConstructor().newInstance();
        registry.registerServiceProvider(reader);
      } catch (ReflectiveOperationException | LinkageError removed) {
        Logger.getLogger("qfq").log(Level.INFO, "The image reader {0} is not there.", name);
      }
    }
  }

  /** Without this, the registry would keep the readers of an EAR that is gone. */
  static synchronized void uninstall() {
    if (installed) {
      IIORegistry registry = IIORegistry.getDefaultInstance();
      providers(registry).stream()
          .filter(ImagePlugins::isOurs)
          .forEach(registry::deregisterServiceProvider);
      installed = false;
    }
  }

  /** All of the EAR's libraries share one class loader, which need not be the engine's. */
  private static boolean isOurs(Object provider) {
    return PDDocument.class.getClassLoader().equals(provider.getClass().getClassLoader());
  }

  private static List<Object> providers(IIORegistry registry) {
    List<Object> all = new ArrayList<>();
    registry
        .getCategories()
        .forEachRemaining(
            category -> registry.getServiceProviders(category, false).forEachRemaining(all::add));
    return all;
  }
}
