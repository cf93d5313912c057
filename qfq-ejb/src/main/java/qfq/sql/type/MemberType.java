package qfq.sql.type;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.sql.type.UnfitValue.Reason;

/**
 * ENUM and SET.
 *
 * @param several whether it is a SET, whose value is a comma list
 */
public record MemberType(List<String> members, boolean several) implements ColumnType {
  @Override
  public String read(String plain) throws UnfitValue {
    if (!several) {
      return member(plain);
    }
    List<String> chosen = new ArrayList<>();
    for (String item : plain.isEmpty() ? new String[0] : plain.split(",", -1)) {
      chosen.add(member(item));
    }
    return String.join(",", members.stream().filter(chosen::contains).toList());
  }

  @Override
  public Optional<String> zero() {
    return Optional.of(several || members.contains("") ? "" : members.get(0));
  }

  @Override
  public Map<String, Object> schema() {
    return several ? Map.of("type", "string") : Map.of("type", "string", "enum", members);
  }

  /** MariaDB would take a number that is no member as the place of one. */
  private String member(String item) throws UnfitValue {
    if (members.contains(item)) {
      return item;
    }
    List<String> alike = members.stream().filter(item::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new UnfitValue(Reason.NOT_OFFERED);
    }
    return alike.get(0);
  }
}
