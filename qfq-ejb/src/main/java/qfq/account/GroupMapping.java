package qfq.account;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;

/** Which groups of a directory or an identity provider make a visitor a member of which of ours. */
public final class GroupMapping {
  private static final String EVERYONE = "*";

  private record Rule(String theirs, String ours) {}

  private final List<Rule> rules = new ArrayList<>();

  /** Reads {@code theirs => ours, also ours; * => everyone}. */
  public static GroupMapping of(Settings settings, Setting setting) {
    return new GroupMapping(settings, setting);
  }

  private GroupMapping(Settings settings, Setting setting) {
    for (String rule : settings.text(setting).split(";", -1)) {
      if (rule.isBlank()) {
        continue;
      }
      String[] sides = rule.split("=>", -1);
      if (sides.length != 2
          || sides[0].isBlank()
          || !sides[1].matches("\\s*+[^,]{1,50}(,\\s*+[^,]{1,50})*")) {
        throw new DefinitionException(
            settings.position(setting.key()),
            setting.key()
                + " has \""
                + rule.strip()
                + "\", but a rule reads: their group => our group.");
      }
      for (String ours : sides[1].split(",", -1)) {
        rules.add(new Rule(sides[0].strip(), ours.strip()));
      }
    }
  }

  /** Our groups that some rule names. */
  Set<String> managed() {
    return granted(unused -> true);
  }

  /** Those of them that can be decided on, if the membership of only some groups is known. */
  Set<String> managed(Predicate<String> isKnown) {
    Set<String> decided = managed();
    rules.stream()
        .filter(rule -> !rule.theirs().equals(EVERYONE) && !isKnown.test(rule.theirs()))
        .map(Rule::ours)
        .forEach(decided::remove);
    return decided;
  }

  Set<String> granted(Predicate<String> isMemberOf) {
    return rules.stream()
        .filter(rule -> rule.theirs().equals(EVERYONE) || isMemberOf.test(rule.theirs()))
        .map(Rule::ours)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
