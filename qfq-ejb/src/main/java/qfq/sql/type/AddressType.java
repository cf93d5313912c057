package qfq.sql.type;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import qfq.sql.type.UnfitValue.Reason;

/** UUID, INET4 and INET6: numbers of a fixed size, which are written as text. */
public enum AddressType implements ColumnType {
  UUID("uuid", "123e4567-e89b-12d3-a456-426614174000"),
  INET4("ipv4", "192.0.2.1"),
  INET6("ipv6", "2001:db8::1");

  private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
  private static final String DOTTED = OCTET + "(?:\\." + OCTET + "){3}";
  private static final int GROUPS = 8;

  private final String format;
  private final String example;

  AddressType(String format, String example) {
    this.format = format;
    this.example = example;
  }

  @Override
  public String read(String plain) throws UnfitValue {
    String lower = plain.toLowerCase(Locale.ROOT);
    boolean fits =
        switch (this) {
          case UUID -> lower.matches("[0-9a-f]{8}(?:-?[0-9a-f]{4}){4}[0-9a-f]{8}");
          case INET4 -> lower.matches(DOTTED);
          case INET6 -> isInet6(lower);
        };
    if (!fits) {
      throw new UnfitValue(Reason.ADDRESS, example);
    }
    return this == UUID
        ? lower.replace("-", "").replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-")
        : lower;
  }

  @Override
  public Optional<String> zero() {
    return Optional.empty();
  }

  @Override
  public Map<String, Object> schema() {
    return Map.of("type", "string", "format", format);
  }

  /** {@code InetAddress} would look a malformed one up as a host's name. */
  private static boolean isInet6(String text) {
    String[] halves = text.replaceFirst("(?<=:)" + DOTTED + "$", "0:0").split("::", -1);
    String[] groups =
        Arrays.stream(halves)
            .filter(half -> !half.isEmpty())
            .flatMap(half -> Arrays.stream(half.split(":", -1)))
            .toArray(String[]::new);
    return (halves.length == 1
            ? groups.length == GROUPS
            : halves.length == 2 && groups.length < GROUPS)
        && Arrays.stream(groups).allMatch(group -> group.matches("[0-9a-f]{1,4}"));
  }
}
