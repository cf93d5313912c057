package qfq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import qfq.error.Position;
import qfq.sql.Databases;
import qfq.sql.Sql;
import qfq.sql.SqlSession;
import qfq.text.Tokens;

/** Encrypts text with AES-GCM, so that a browser can keep it but neither read nor change it. */
public final class Seal {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BYTES = 16;
  // The length of a sealed text tells little about that of a value in it.
  private static final int BLOCK_BYTES = 256;

  private final SecretKey key;

  private Seal(String secret) {
    key = new SecretKeySpec(HexFormat.of().parseHex(Tokens.fingerprint(secret)), "AES");
  }

  /** With the key of that name in {@code QfqSecret}. The first node that asks makes it. */
  public static Seal named(String name, SqlSession unlogged) {
    Sql firstWins =
        Sql.filled(
            "INSERT INTO QfqSecret (name, secret) VALUES (%s, %s) ON DUPLICATE KEY UPDATE name = name RETURNING secret",
            Position.of("QfqSecret"), name, Tokens.mixedCase(48));
    return new Seal(
        Objects.requireNonNull(unlogged.query(Databases.PRIMARY, firstWins).get(0).get("secret")));
  }

  public String close(String text) {
    byte[] content = text.getBytes(UTF_8);
    int padded = ((Integer.BYTES + content.length) / BLOCK_BYTES + 1) * BLOCK_BYTES;
    byte[] plain = ByteBuffer.allocate(padded).putInt(content.length).put(content).array();
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    byte[] sealed = Arrays.copyOf(nonce, NONCE_BYTES + padded + TAG_BYTES);
    try {
      cipher(Cipher.ENCRYPT_MODE, sealed).doFinal(plain, 0, padded, sealed, NONCE_BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has AES-GCM.", e);
    }
    return Base64.getUrlEncoder().withoutPadding().encodeToString(sealed);
  }

  /** Empty for anything that was not sealed with this key, or has been changed. */
  public Optional<String> open(String text) {
    try {
      byte[] sealed = Base64.getUrlDecoder().decode(text);
      if (sealed.length < NONCE_BYTES + BLOCK_BYTES + TAG_BYTES) {
        return Optional.empty();
      }
      byte[] plain =
          cipher(Cipher.DECRYPT_MODE, sealed)
              .doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES);
      return Optional.of(new String(plain, Integer.BYTES, ByteBuffer.wrap(plain).getInt(), UTF_8));
    } catch (IllegalArgumentException | AEADBadTagException forged) {
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has AES-GCM.", e);
    }
  }

  private Cipher cipher(int mode, byte[] sealed) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, sealed, 0, NONCE_BYTES));
    return cipher;
  }
}
