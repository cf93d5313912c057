package qfq.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** A number of bytes that streams may deliver between them. */
public final class Allowance {
  private final long bytes;
  private final Supplier<UnfitFile> refusal;
  private long used;

  public Allowance(long bytes, Supplier<UnfitFile> refusal) {
    this.bytes = bytes;
    this.refusal = refusal;
  }

  public void renew() {
    used = 0;
  }

  public InputStream limit(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public int read() throws IOException {
        int read = super.read();
        charge(read < 0 ? 0 : 1);
        return read;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        charge(Math.max(read, 0));
        return read;
      }
    };
  }

  private void charge(int read) {
    used += read;
    if (used > bytes) {
      throw refusal.get();
    }
  }
}
