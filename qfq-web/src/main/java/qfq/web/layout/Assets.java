package qfq.web.layout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;

/** The style sheets, scripts and fonts that come with the EAR, held in memory. */
@ApplicationScoped
public class Assets {
  public static final String ROUTE = "/_assets";

  private static final Pattern PATH =
      Pattern.compile("/(?:assets|webjars)(?:/[\\w@-][\\w.@-]*+)++");

  /** A file, with its compressed form. */
  public static final class Asset {
    private final byte[] plain;
    private final byte[] compressed;
    private final String version;

    private Asset(byte[] plain) throws IOException {
      this.plain = plain;
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
        gzip.write(plain);
      }
      compressed = packed.toByteArray();
      CRC32 checksum = new CRC32();
      checksum.update(plain);
      version = Long.toHexString(checksum.getValue());
    }

    public byte[] bytes(boolean gzip) {
      return gzip ? compressed : plain;
    }
  }

  @Inject private ServletContext context;

  private final Map<String, Asset> loaded = new ConcurrentHashMap<>();

  /** The URL of a file. It changes with the content, so a browser may keep it for good. */
  public String url(String path) {
    Asset asset = find(path).orElseThrow(() -> new IllegalArgumentException("No asset " + path));
    return context.getContextPath() + ROUTE + path + "?v=" + asset.version;
  }

  public Optional<Asset> find(String path) {
    Asset known = loaded.get(path);
    if (known != null || !PATH.matcher(path).matches() || context.getMimeType(path) == null) {
      return Optional.ofNullable(known);
    }
    try (InputStream content = context.getResourceAsStream(path)) {
      if (content != null) {
        loaded.put(path, new Asset(content.readAllBytes()));
      }
      return Optional.ofNullable(loaded.get(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
