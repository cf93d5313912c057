package qfq.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import qfq.config.Settings;
import qfq.error.Refusal;

class OpenIdClaimsTest {
  private static final String LONG = "a".repeat(300) + "@example.org";

  @Test
  void anAddressThatNoColumnHoldsIsLeftOut() {
    Identity person = identityOf(Map.of("sub", "7", "email", LONG, "email_verified", true));

    assertThat(person.username()).isEqualTo("7");
    assertThat(person.email()).isEmpty();
  }

  @Test
  void aUserNameThatNoColumnHoldsIsRefused() {
    assertThatThrownBy(() -> identityOf(Map.of("sub", "7", "preferred_username", LONG)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("longer than 255");
  }

  private static Identity identityOf(Map<String, Object> claims) {
    return new OpenIdClaims(claims, Settings.of("")).identity();
  }
}
