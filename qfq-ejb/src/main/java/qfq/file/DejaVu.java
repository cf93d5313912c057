package qfq.file;

import java.io.InputStream;
import java.util.Objects;

/** The fonts that come with the EAR. */
public final class DejaVu {
  private DejaVu() {}

  /** The TrueType file of a face such as {@code Sans} or {@code Serif-Bold}. */
  public static InputStream open(String face) {
    return Objects.requireNonNull(
        DejaVu.class.getResourceAsStream(
            "/net/sf/jasperreports/fonts/dejavu/DejaVu" + face + ".ttf"),
        face);
  }
}
