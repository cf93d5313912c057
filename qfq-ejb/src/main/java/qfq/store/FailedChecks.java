package qfq.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import qfq.error.Refusal;

/**
 * The browser values of a request that failed their check and became a marker: {@code !!digit!!}.
 */
public final class FailedChecks {
  private static final Pattern MARKER =
      Pattern.compile("!!(?:" + String.join("|", SanitizeClass.names()) + ")!!");

  private final Map<String, Failure> latestByMarker = new HashMap<>();

  private record Failure(String name, Check check) {}

  /** A marker was about to be stored in place of a value. */
  public static final class MarkerRefused extends Refusal {
    private static final long serialVersionUID = 1L;

    private final String variable;
    private final String checkName;

    private MarkerRefused(Failure failure) {
      super(
          Reason.INVALID,
          "Nothing was saved: \"%s\" has characters that %s does not allow."
              .formatted(failure.name, failure.check.name()));
      variable = failure.name;
      checkName = failure.check.name();
    }

    public String variable() {
      return variable;
    }

    public String checkName() {
      return checkName;
    }
  }

  /** The first marker in the text, whichever request has made it. */
  public static Optional<String> markerIn(String text) {
    return text.contains("!!")
        ? MARKER.matcher(text).results().findFirst().map(MatchResult::group)
        : Optional.empty();
  }

  /** Notes the failure of a variable, and returns what stands for its value. */
  public String mark(String name, Check check) {
    String marker = "!!" + check.name() + "!!";
    latestByMarker.put(marker, new Failure(name, check));
    return marker;
  }

  public boolean isEmpty() {
    return latestByMarker.isEmpty();
  }

  /** Refuses a text that is about to be stored, if it holds a marker of this request. */
  public void requireNoneIn(String text) {
    latestByMarker.forEach(
        (marker, failure) -> {
          if (text.contains(marker)) {
            throw new MarkerRefused(failure);
          }
        });
  }
}
