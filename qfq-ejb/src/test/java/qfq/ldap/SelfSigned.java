package qfq.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;

/** A key with a certificate for 127.0.0.1 that nobody has signed. */
public final class SelfSigned {
  public static final String PASSWORD = "for-this-test";

  private SelfSigned() {}

  public static File keyStoreIn(Path folder) throws Exception {
    File keys = folder.resolve("keys.p12").toFile();
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys.toString(),
                "-storepass",
                PASSWORD)
            .start();
    assertThat(keytool.waitFor()).isZero();
    return keys;
  }
}
