package qfq.guard;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.config.Settings;

/**
 * What the pages and REST have in common in turning a request away. The caller does the waiting.
 */
@ApplicationScoped
public class Guard {
  private record Parsed(Settings settings, TrustedProxies proxies) {}

  @Inject private Configuration configuration;

  private volatile @Nullable Parsed parsed;

  /**
   * The client behind the trusted proxies.
   *
   * @param peer the other end of the connection
   * @param headers all values of a request header, by its name
   */
  public Client client(Client peer, Function<String, List<String>> headers) {
    Settings settings = configuration.settings();
    Parsed known = parsed;
    if (known == null || !known.settings().equals(settings)) {
      known = new Parsed(settings, TrustedProxies.of(settings));
      parsed = known;
    }
    return known.proxies().resolve(peer, headers);
  }

  /** Logs a violation for fail2ban, and returns how long its answer has to wait. */
  public Duration report(Client client, Violation violation) {
    configuration.log().attack(client.address(), String.valueOf(violation.getMessage()));
    return seconds(Setting.SECURITY_ATTACK_DELAY);
  }

  /** What the client may know of a violation: nothing, if {@code securityShowMessage} is off. */
  public Optional<String> message(Violation violation) {
    return Optional.ofNullable(violation.getMessage())
        .filter(unused -> configuration.settings().isOn(Setting.SECURITY_SHOW_MESSAGE));
  }

  /** Logs a wrong token for fail2ban, and returns how long its answer has to wait. */
  public Duration reportWrongToken(Client client, String what) {
    configuration.log().attack(client.address(), "Wrong token for " + what + ".");
    return failedAuthDelay();
  }

  /** How long the answer to a wrong password or token has to wait. */
  public Duration failedAuthDelay() {
    return seconds(Setting.SECURITY_FAILED_AUTH_DELAY);
  }

  private Duration seconds(Setting setting) {
    return Duration.ofSeconds(configuration.settings().number(setting));
  }
}
