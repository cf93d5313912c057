package qfq.guard;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** A range of IP addresses, such as {@code 10.0.0.0/8}, or a single one. */
record Network(InetAddress first, int prefix) {
  private static final String BYTE = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
  private static final Pattern VERSION_4 = Pattern.compile(BYTE + "(?:\\." + BYTE + "){3}");
  private static final Pattern VERSION_6 = Pattern.compile("[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,43}");

  static Optional<Network> parse(String text) {
    String[] parts = text.split("/", 2);
    return address(parts[0])
        .flatMap(
            first -> {
              int bits = first.getAddress().length * Byte.SIZE;
              String prefix = parts.length == 2 ? parts[1] : String.valueOf(bits);
              return prefix.matches("[0-9]{1,3}") && Integer.parseInt(prefix) <= bits
                  ? Optional.of(new Network(first, Integer.parseInt(prefix)))
                  : Optional.empty();
            });
  }

  /** Reads an address in digits. Nothing else gets as far as a name lookup. */
  @SuppressWarnings("AddressSelection") // A literal stands for one address.
  static Optional<InetAddress> address(String text) {
    try {
      if (VERSION_4.matcher(text).matches()) {
        return Optional.of(InetAddress.getByName(text));
      }
      return VERSION_6.matcher(text).matches()
          ? Optional.of(InetAddress.getByName("[" + text + "]"))
          : Optional.empty();
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }

  boolean contains(InetAddress address) {
    int length = first.getAddress().length;
    BigInteger difference =
        new BigInteger(1, first.getAddress()).xor(new BigInteger(1, address.getAddress()));
    return address.getAddress().length == length
        && difference.bitLength() <= length * Byte.SIZE - prefix;
  }
}
