package qfq.guard;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;

/** The proxies whose {@code X-Forwarded-For} and {@code X-Forwarded-Proto} are believed. */
public final class TrustedProxies {
  private static final Pattern PORT_OR_ZONE =
      Pattern.compile("^\\[|\\](?::[0-9]+)?$|(?<=\\.[0-9]{1,3}):[0-9]+$|%.*");

  private final List<Network> networks;

  private TrustedProxies(List<Network> networks) {
    this.networks = networks;
  }

  public static TrustedProxies of(Settings settings) {
    return new TrustedProxies(
        settings.list(Setting.TRUSTED_PROXIES).stream()
            .map(
                entry ->
                    Network.parse(entry)
                        .orElseThrow(
                            () ->
                                new DefinitionException(
                                    settings.position(Setting.TRUSTED_PROXIES.key()),
                                    "trustedProxies has \""
                                        + entry
                                        + "\", which is no IP address and no range such as 10.0.0.0/8.")))
            .toList());
  }

  /**
   * Follows the chain back from the peer. What stands before the first untrusted hop is that hop's
   * own claim, and is ignored.
   *
   * @param headers all values of a request header, by its name
   */
  public Client resolve(Client peer, Function<String, List<String>> headers) {
    Optional<InetAddress> hop = networks.isEmpty() ? Optional.empty() : read(peer.address());
    if (hop.isEmpty() || !isTrusted(hop.get())) {
      return peer;
    }
    InetAddress client = hop.get();
    List<String> chain = items(headers.apply("X-Forwarded-For"));
    for (int i = chain.size() - 1; i >= 0 && isTrusted(client); i--) {
      hop = read(chain.get(i));
      if (hop.isEmpty()) {
        break;
      }
      client = hop.get();
    }
    List<String> schemes = items(headers.apply("X-Forwarded-Proto"));
    return new Client(
        client.getHostAddress(),
        schemes.isEmpty() ? peer.secure() : schemes.get(0).equalsIgnoreCase("https"));
  }

  private boolean isTrusted(InetAddress address) {
    return networks.stream().anyMatch(network -> network.contains(address));
  }

  private static Optional<InetAddress> read(String hop) {
    return Network.address(PORT_OR_ZONE.matcher(hop).replaceAll(""));
  }

  private static List<String> items(List<String> values) {
    return values.stream()
        .flatMap(value -> Arrays.stream(value.split(",")))
        .map(String::strip)
        .toList();
  }
}
