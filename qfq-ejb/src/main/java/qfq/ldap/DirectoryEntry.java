package qfq.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.RDN;
import com.unboundid.util.StaticUtils;
import java.text.ParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;

/**
 * One entry of a directory.
 *
 * @param attributes by their names in lower case
 */
public record DirectoryEntry(String dn, Map<String, List<String>> attributes) {
  public List<String> all(String attribute) {
    return attribute.equalsIgnoreCase("dn")
        ? List.of(dn)
        : attributes.getOrDefault(attribute.toLowerCase(Locale.ROOT), List.of());
  }

  /** The first value, or the empty string. */
  public String first(String attribute) {
    return all(attribute).stream().findFirst().orElse("");
  }

  /** The spelling in which two equal DNs are the same text. */
  public static String normalized(String dn) {
    try {
      return DN.normalize(dn);
    } catch (LDAPException notADn) {
      return dn;
    }
  }

  /** A time such as {@code whenCreated} in Unix seconds, if the entry has it. */
  public OptionalLong time(String attribute) {
    try {
      return first(attribute).isEmpty()
          ? OptionalLong.empty()
          : OptionalLong.of(
              StaticUtils.decodeGeneralizedTime(first(attribute)).toInstant().getEpochSecond());
    } catch (ParseException notATime) {
      return OptionalLong.empty();
    }
  }

  /** Whether two DNs begin with the same name, as those of an entry before and after a move do. */
  public static boolean haveSameName(String dn, String other) {
    try {
      RDN name = new DN(dn).getRDN();
      return name != null && name.equals(new DN(other).getRDN());
    } catch (LDAPException notADn) {
      return false;
    }
  }
}
