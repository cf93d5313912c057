package qfq.app;

import qfq.account.GroupMapping;
import qfq.account.LdapSignIn;
import qfq.account.OpenIdSignIn;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.guard.TrustedProxies;

/** Finds mistakes in the settings for proxies and sign-in at once, and not at the first sign-in. */
final class AccessSettings {
  private AccessSettings() {}

  static void check(Settings settings) {
    TrustedProxies.of(settings);
    LdapSignIn.of(settings);
    if (OpenIdSignIn.isOn(settings)) {
      GroupMapping.of(settings, Setting.OIDC_GROUPS);
    }
  }
}
