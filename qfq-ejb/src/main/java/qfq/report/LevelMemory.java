package qfq.report;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.error.Refusal;
import qfq.file.ByteSize;
import qfq.store.Value;

/**
 * Counts the heap that one level takes by holding all its rows: for {@code twig}, for {@code
 * line.total}, or to free the connection for another query. The limit is for all levels together,
 * because they share one heap.
 */
final class LevelMemory {
  private static final AtomicLong ALL_LEVELS = new AtomicLong();
  private static final int MEGABYTE = 1 << 20;
  // Estimates of what the objects around a text take.
  private static final int ROW_BYTES = 32;
  private static final int CELL_BYTES = 48;
  private static final int TWIG_ROW_BYTES = 160;
  private static final int TWIG_CELL_BYTES = 160;
  // A template's output is gathered in a buffer that grows by doubling, and is then copied.
  private static final int TWIG_COPIES = 5;

  private final Settings settings;
  private final Position position;
  private long limit;
  private long held;

  LevelMemory(Settings settings, Position position) {
    this.settings = settings;
    this.position = position;
  }

  void holdUnread(@Nullable String[] row) {
    long bytes = ROW_BYTES;
    for (String cell : row) {
      bytes += cell == null ? Integer.BYTES : CELL_BYTES + bytesOf(cell);
    }
    hold(bytes, "line.total or a query inside the level");
  }

  void holdForTwig(Value[] row) {
    long bytes = TWIG_ROW_BYTES;
    for (Value cell : row) {
      bytes += TWIG_CELL_BYTES + TWIG_COPIES * bytesOf(cell.text());
    }
    hold(bytes, "twig");
  }

  void release() {
    if (held > 0) {
      ALL_LEVELS.addAndGet(-held);
      held = 0;
    }
  }

  private void hold(long bytes, String cause) {
    if (limit == 0) {
      limit =
          ByteSize.parse(settings.text(Setting.MAX_LEVEL_MEMORY))
              .map(ByteSize::bytes)
              .orElse(Runtime.getRuntime().maxMemory() / 2 / MEGABYTE * MEGABYTE);
    }
    held += bytes;
    if (ALL_LEVELS.addAndGet(bytes) <= limit) {
      return;
    }
    if (held > limit) {
      throw new DefinitionException(
          position,
          "%s keeps all rows of this level in memory, and they need more than %s, the setting maxLevelMemory. Select fewer rows, or do without that."
              .formatted(cause, new ByteSize(limit)));
    }
    throw new Refusal(
        Refusal.Reason.UNAVAILABLE,
        "Large reports are taking all the memory that the setting maxLevelMemory allows. Please try again in a moment.");
  }

  /** Java keeps a text in one byte for each character if Latin-1 has them all. */
  private static long bytesOf(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return 2L * text.length();
      }
    }
    return text.length();
  }
}
