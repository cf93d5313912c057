package qfq.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.config.Setting;
import qfq.config.Settings;

class GuardRulesTest {
  private static final Settings DEFAULTS = Settings.of("");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                   | 10.0.0.1    | 192.0.2.7                        | 10.0.0.1    | false
      10.0.0.0/8           | 192.0.2.1   | 192.0.2.7                        | 192.0.2.1   | false
      10.0.0.0/8           | 10.9.0.1    | 192.0.2.7                        | 192.0.2.7   | true
      10.0.0.0/8           | 10.9.0.1    | 192.0.2.66, 192.0.2.7, 10.0.0.2  | 192.0.2.7   | true
      10.0.0.0/31          | 10.0.0.2    | 192.0.2.7                        | 10.0.0.2    | false
      10.0.0.1             | 10.0.0.1    | 192.0.2.7:4711                   | 192.0.2.7   | true
      10.0.0.1             | 10.0.0.1    | 192.0.2.7, x / y                 | 10.0.0.1    | true
      10.0.0.1, ::1        | 0:0:0:0:0:0:0:1 | [2001:db8::7]:80             | 2001:db8:0:0:0:0:0:7 | true
      ::/0                 | 10.0.0.1    | 192.0.2.7                        | 10.0.0.1    | false
      """)
  void forwardedHeadersCountOnlyFromTrustedProxies(
      String trusted, String peer, String chain, String address, boolean secure) {
    Client client =
        TrustedProxies.of(Settings.of("trustedProxies=" + trusted))
            .resolve(
                new Client(peer, false), name -> List.of(name.endsWith("For") ? chain : "https"));

    assertThat(client).isEqualTo(new Client(address, secure));
  }

  @ParameterizedTest
  @ValueSource(strings = {"proxy.invalid", "10.0.0.256", "10.0.0.0/33", "1:2", "10.0.0.0/"})
  void aProxyThatIsNoAddressIsAMistakeInTheSettings(String entry) {
    assertThatThrownBy(() -> TrustedProxies.of(Settings.of("\ntrustedProxies=" + entry)))
        .hasMessageContaining("qfq.properties:2")
        .hasMessageContaining(entry);
  }

  @Test
  void lengthsCountCharactersAsTyped() {
    for (String character : List.of("x", "+", "%F0%9F%8C%B1", "e%CC%81", "%")) {
      assertThatCode(() -> Parameters.checkLengths("q=" + character.repeat(50), DEFAULTS))
          .doesNotThrowAnyException();
      assertThatThrownBy(
              () -> Parameters.checkLengths("q=" + character.repeat(51) + "&q=1", DEFAULTS))
          .isInstanceOf(Violation.class)
          .hasMessageContaining("50 characters, the setting securityGetMaxLength");
    }
  }

  @Test
  void aNumberAtTheEndOfANameIsItsLimit() {
    assertThatCode(() -> Parameters.checkLengths("q_80=" + "x".repeat(80), DEFAULTS))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> Parameters.checkLengths("q_80=" + "x".repeat(81), DEFAULTS))
        .hasMessageContaining("80 characters");
  }

  @ParameterizedTest
  @CsvSource({"type,12,12", "type,1a2,1", "L,a1,''", "L,'',''", "L,🌱,''", "other,1a,1a"})
  void typeAndLanguageAreNumbers(String name, String sent, String cleaned) {
    assertThat(Parameters.cleaned(name, sent)).isEqualTo(cleaned);
  }

  @Test
  void theOlderNameOfTheDelayIsAccepted() {
    assertThat(Settings.of("securityAttackDelay=2").number(Setting.SECURITY_ATTACK_DELAY))
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "id=1&fbclid=LONG&q=a, id=1&q=a",
    "utm_source=news&UTM_content=LONG&gclid=LONG, utm_source=news",
    "ours_ref=LONG, ''",
    "q=LONG&fbclid=LONG, q=LONG"
  })
  void trackingParametersAreDroppedWhereTheyWouldBeAViolation(String sent, String kept) {
    String query = sent.replace("LONG", "x".repeat(51));
    assertThat(
            TrackingParameters.tooLongIn(query, Settings.of("trackingParameters = ours_*"))
                .removeFrom(query))
        .isEqualTo(kept.replace("LONG", "x".repeat(51)));
  }
}
