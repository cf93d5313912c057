package qfq.app;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import qfq.config.Configuration;
import qfq.error.DefinitionException;

/** Whether this node has started, and what is wrong in the app folder. */
@ApplicationScoped
public class AppStatus {
  @Inject private Configuration configuration;

  private final Map<String, String> mistakes = new ConcurrentHashMap<>();
  private final Map<String, List<FileWarning>> warnings = new ConcurrentHashMap<>();
  private volatile Instant lastCronTick = Instant.now();
  private volatile Optional<String> notReady = Optional.of("QFQ is starting.");

  /** Why requests cannot be served yet, if they cannot. */
  public Optional<String> notReady() {
    return notReady;
  }

  /** The mistakes in the app's files, each with its file and line. */
  public List<String> mistakes() {
    return Stream.concat(
            mistakes.values().stream(),
            warnings.values().stream().flatMap(List::stream).map(FileWarning::toString))
        .sorted()
        .toList();
  }

  /** Whether AutoCron's timer has reached the database lately. */
  public boolean cronIsTicking() {
    return lastCronTick.isAfter(Instant.now().minusSeconds(30));
  }

  void cronTicked() {
    lastCronTick = Instant.now();
  }

  void ready() {
    notReady = Optional.empty();
  }

  void failedToStart(String reason) {
    notReady = Optional.of(reason);
  }

  /** Runs a step. Its mistake, if it has one, is logged once and shown until the step succeeds. */
  void attempt(String subject, Runnable step) {
    try {
      step.run();
      mistakes.remove(subject);
    } catch (DefinitionException mistake) {
      String message = String.valueOf(mistake.getMessage());
      if (!message.equals(mistakes.put(subject, message))) {
        configuration.log().write(message);
      }
    }
  }

  /** Logs the warnings that are new, and shows these in place of the subject's earlier ones. */
  void warn(String subject, List<FileWarning> current) {
    List<FileWarning> earlier = warnings.getOrDefault(subject, List.of());
    current.stream()
        .filter(warning -> !earlier.contains(warning))
        .forEach(warning -> configuration.log().write(warning.toString()));
    warnings.put(subject, current);
  }

  void forget(String subject) {
    warnings.remove(subject);
    mistakes.remove(subject);
  }
}
