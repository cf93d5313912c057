package qfq.account;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.oauth2.sdk.GeneralException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import qfq.config.Configuration;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.error.DefinitionException;
import qfq.error.Refusal;
import qfq.store.Visitor;
import qfq.text.Tokens;

/** Sign-in by OpenID Connect. */
@ApplicationScoped
public class OpenIdSignIn {
  /**
   * A sign-in that is under way, which the browser's session keeps.
   *
   * @param callback where the provider sends the browser back to
   * @param next the page that the visitor wanted
   */
  public record Pending(String state, String nonce, String verifier, String callback, String next)
      implements Serializable {
    public Pending(String callback, String next) {
      this(Tokens.mixedCase(32), Tokens.mixedCase(32), Tokens.mixedCase(64), callback, next);
    }
  }

  @Inject private Configuration configuration;
  @Inject private Accounts accounts;

  private final Cache<Settings, OpenIdProvider> discovered =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .weakKeys()
          .expireAfterWrite(Duration.ofHours(1))
          .build();

  /** Whether the settings name a provider. Settings that do so by halves are a mistake. */
  public static boolean isOn(Settings settings) {
    boolean on = !settings.text(Setting.OIDC_ISSUER).isEmpty();
    if (on && settings.text(Setting.OIDC_CLIENT_ID).isEmpty()) {
      throw new DefinitionException(
          settings.position(Setting.OIDC_ISSUER.key()),
          "oidcIssuer needs the setting oidcClientId.");
    }
    return on;
  }

  /** Where to send the browser. */
  public String begin(Pending pending) {
    try {
      return provider().signInUrl(pending);
    } catch (IOException | GeneralException e) {
      throw unavailable(e);
    }
  }

  /** Redeems the code that the browser has come back with. The caller has checked the state. */
  public Visitor finish(Pending pending, String code) {
    try {
      return accounts.enter(identity(provider().redeem(code, pending), configuration.settings()));
    } catch (IOException | JOSEException e) {
      throw unavailable(e);
    } catch (GeneralException | BadJOSEException e) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "The answer of the identity provider could not be accepted.",
          e);
    }
  }

  private OpenIdProvider provider() throws IOException, GeneralException {
    Settings settings = configuration.settings();
    if (!isOn(settings)) {
      throw new Refusal(Refusal.Reason.NOT_FOUND, "There is no single sign-on here.");
    }
    OpenIdProvider provider = discovered.getIfPresent(settings);
    if (provider == null) {
      provider = new OpenIdProvider(settings);
      discovered.put(settings, provider);
    }
    return provider;
  }

  private static Identity identity(Map<String, Object> claims, Settings settings) {
    String nameClaim = settings.text(Setting.OIDC_NAME_CLAIM);
    // Authors look people up by feUserEmail, so an address that anyone could have typed is left
    // out.
    String email = first(claims, "email_verified").equals("false") ? "" : first(claims, "email");
    String username = nameClaim.equals("email") ? email : first(claims, nameClaim);
    if (username.isBlank()) {
      throw new DefinitionException(
          settings.position(Setting.OIDC_NAME_CLAIM.key()),
          "the identity provider gives no usable claim \""
              + nameClaim
              + "\", the setting oidcNameClaim.");
    }
    GroupMapping groups = GroupMapping.of(settings, Setting.OIDC_GROUPS);
    List<String> theirs = values(claims, settings.text(Setting.OIDC_GROUPS_CLAIM));
    return new Identity(
        "oidc",
        first(claims, "iss") + " " + first(claims, "sub"),
        username.strip(),
        first(claims, "name"),
        email,
        groups.managed(),
        groups.granted(theirs::contains));
  }

  private static String first(Map<?, ?> claims, String name) {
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

  private static Refusal unavailable(Exception cause) {
    return new Refusal(
        Refusal.Reason.UNAVAILABLE,
        "The identity provider is not available. Please try again in a moment.",
        cause);
  }
}
