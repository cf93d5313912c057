package qfq.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.LDAPException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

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
}
