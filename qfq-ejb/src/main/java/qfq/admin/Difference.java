package qfq.admin;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.List;

/** What has changed between two versions of a definition. */
public final class Difference {
  private static final int CONTEXT = 4;

  private Difference() {}

  /** The lines of a unified diff, without its file names. */
  public static List<String> between(String before, String after) {
    List<String> old = before.lines().toList();
    return UnifiedDiffUtils.generateUnifiedDiff(
            "", "", old, DiffUtils.diff(old, after.lines().toList()), CONTEXT)
        .stream()
        .skip(2)
        .toList();
  }
}
