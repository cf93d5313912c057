package qfq.account;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.Refusal;

/** What an identity provider says about a person. */
record OpenIdClaims(Map<String, Object> claims, Settings settings) {
  private static final Pattern OBJECT_ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** Whether the groups were left out for being too many, as Entra does above 200. */
  boolean omitsGroups() {
    String name = settings.text(Setting.OIDC_GROUPS_CLAIM);
    return values(claims, name).isEmpty()
        && (!values(claims, "_claim_names." + name).isEmpty()
            || (name.equals("groups") && first("hasgroups").equals("true")));
  }

  Identity identity() {
    List<String> theirs = values(claims, settings.text(Setting.OIDC_GROUPS_CLAIM));
    return identity(group -> true, theirs::contains);
  }

  /** With the groups that Microsoft Graph has listed, which says nothing about a group's name. */
  Identity identityWith(List<String> groupIds) {
    return identity(
        OBJECT_ID.asMatchPredicate(), group -> groupIds.stream().anyMatch(group::equalsIgnoreCase));
  }

  /** The account keeps the groups that it has. */
  Identity identityWithoutGroups() {
    return identity(group -> false, group -> false);
  }

  private Identity identity(Predicate<String> isKnown, Predicate<String> isMemberOf) {
    GroupMapping groups = GroupMapping.of(settings, Setting.OIDC_GROUPS);
    return new Identity(
        "oidc",
        first("iss") + " " + first("sub"),
        username().strip(),
        first("name"),
        email(),
        groups.managed(isKnown),
        groups.granted(isMemberOf),
        Optional.empty());
  }

  private String username() {
    String claim = settings.text(Setting.OIDC_NAME_CLAIM);
    String name = claim.equals("email") ? email() : first(claim);
    if (!name.isBlank()) {
      return name;
    }
    if (!claim.equals(Setting.OIDC_NAME_CLAIM.defaultValue())) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "The identity provider gives no usable claim \""
              + claim
              + "\" for you, which the setting oidcNameClaim asks for.");
    }
    // Google has no user names. An account may be waiting for an address, so that must be proven.
    return emailIsMarked(Set.of("true", "1")) && !email().isBlank() ? email() : first("sub");
  }

  /**
   * Authors look people up by feUserEmail, so an address that anyone could have typed is left out.
   */
  private String email() {
    return emailIsMarked(Set.of("false", "0")) || first("email").length() > Identity.LONGEST
        ? ""
        : first("email");
  }

  /** Entra's {@code xms_edov} tells whether the owner of the address's domain is verified. */
  private boolean emailIsMarked(Set<String> marks) {
    return Stream.of("email_verified", "xms_edov")
        .anyMatch(name -> marks.contains(first(name).toLowerCase(Locale.ROOT)));
  }

  private String first(String name) {
    return values(claims, name).stream().findFirst().orElse("");
  }

  /** A name with dots, such as {@code realm_access.roles}, may lead into an object. */
  private static List<String> values(Map<?, ?> claims, String name) {
    Object claim = claims.get(name);
    String[] path = name.split("\\.", 2);
    if (claim == null) {
      return path.length == 2 && claims.get(path[0]) instanceof Map<?, ?> inner
          ? values(inner, path[1])
          : List.of();
    }
    return claim instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of(claim.toString());
  }
}
