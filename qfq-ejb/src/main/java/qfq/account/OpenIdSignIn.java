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
      return accounts.enter(identity(provider(), code, pending));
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

  private Identity identity(OpenIdProvider provider, String code, Pending pending)
      throws IOException, GeneralException, BadJOSEException, JOSEException {
    OpenIdProvider.Redeemed redeemed = provider.redeem(code, pending);
    OpenIdClaims claims = redeemed.claims();
    if (!claims.omitsGroups() || claims.settings().text(Setting.OIDC_GROUPS).isBlank()) {
      return claims.identity();
    }
    try {
      return claims.identityWith(provider.groupIds(redeemed.access()));
    } catch (IOException | GeneralException e) {
      Identity identity = claims.identityWithoutGroups();
      configuration
          .log()
          .write(
              "The groups of "
                  + identity.username()
                  + " stay as they are: the token leaves them out, and they could not be asked for. Entra needs User.Read in oidcScope. "
                  + e.getMessage());
      return identity;
    }
  }

  private static Refusal unavailable(Exception cause) {
    return new Refusal(
        Refusal.Reason.UNAVAILABLE,
        "The identity provider is not available. Please try again in a moment.",
        cause);
  }
}
