package qfq.account;

import qfq.ldap.DirectoryEntry;

/**
 * Where a person's entry stands now. It finds the account that was stored under a DN before the
 * entry's lasting id was read.
 *
 * @param dn normalized
 * @param created when the entry was made, in Unix seconds; {@link Long#MAX_VALUE} if unknown
 */
public record DirectoryPlace(String dn, long created) {
  /**
   * Whether the entry may have been moved here from that DN. One that was made after the account's
   * last sign-in belongs to a namesake.
   */
  boolean wasAt(String formerDn, long lastSignIn) {
    return created <= lastSignIn && DirectoryEntry.haveSameName(dn, formerDn);
  }
}
