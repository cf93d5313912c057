package qfq.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.TestEngine;
import qfq.report.link.Redirect;
import qfq.store.BrowserSession;
import qfq.store.Sip;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.store.Visitor;

class AuthenticateTest {
  private static final TestEngine ENGINE = TestEngine.shared();

  private final BrowserSession session = new BrowserSession();

  @BeforeEach
  void accounts() {
    ENGINE.execute(
        "DELETE FROM fe_users",
        """
        INSERT INTO fe_users (uid, username, disable, starttime, endtime, deleted) VALUES (1, 'open', 0, 0, 0, 0), (2, 'locked', 1, 0, 0, 0),
        (3, 'early', 0, 9999999999, 0, 0), (4, 'late', 0, 0, 5, 0), (5, 'gone', 0, 0, 0, 1)""");
  }

  @ParameterizedTest
  @CsvSource({
    "locked,LOCKED",
    "early,INACTIVE",
    "late,EXPIRED",
    "gone,NOT_FOUND",
    "öpen,NOT_FOUND",
    "nobody||update,NOT_FOUND",
    "||create,NOT_FOUND",
    "locked||activate,LOCKED",
    "late||unlock,EXPIRED",
    "late||enableUntil=2001-01-01,EXPIRED",
    "locked||unlock=0,LOCKED"
  })
  void anAccountThatCannotSignInSaysWhy(String value, String result) {
    assertThat(
            render(
                "10.sql = SELECT '"
                    + value
                    + "' AS _authenticate\n20.sql = SELECT '{{authResult:V}}'"))
        .isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      open|city=Bern;                                city = '' AND tstamp = 0
      open|city=Bern%26Biel&zip=3000|update;         city = 'Bern&Biel' AND zip = '3000'
      open||activate;                                endtime = 0
      locked||unlock;                                disable = 0
      early||activate;                               starttime <= UNIX_TIMESTAMP() AND endtime > UNIX_TIMESTAMP() + 86000
      late||activate,enableBy=2 hours;               endtime - UNIX_TIMESTAMP() BETWEEN 7100 AND 7200
      late||enableBy=5&enableUntil=9999999999;       endtime = 9999999999
      fresh|first_name=Jo&password=pw|create,storage=7; first_name = 'Jo' AND pid = 7 AND endtime = 0 AND password LIKE '$argon2id$%'
      """)
  void theFeaturesChangeTheAccountWhenTheLinkIsFollowed(String value, String condition) {
    List<Map<String, String>> before = ENGINE.query("SELECT * FROM fe_users");
    AuthenticationLink link = redirectOf("10.sql = SELECT '" + value + "' AS _authenticate");
    assertThat(ENGINE.query("SELECT * FROM fe_users")).isEqualTo(before);

    try (Visit visit = visit()) {
      assertThat(
              ENGINE.query(
                  "SELECT 1 FROM fe_users WHERE uid = "
                      + link.authentication().apply(visit).orElseThrow()
                      + " AND "
                      + condition))
          .hasSize(1);
    }
  }

  @Test
  void theFirstRowThatCanSignInWins() {
    AuthenticationLink link =
        redirectOf(
            "10.sql = SELECT 'locked|p:home' AS _authenticate UNION SELECT 'open|||p:home&a=1' UNION SELECT 'late||activate'");

    assertThat(link.authentication().username()).isEqualTo("open");
    assertThat(link.target()).isEqualTo("/qfq/home?a=1");
  }

  @Test
  void aTextMakesItALinkThatShowsNothingOfTheAccount() {
    assertThat(render("10.sql = SELECT 'open|city=Bern|update|p:home|t:Go' AS _authenticate"))
        .matches("<a href=\"/qfq/_authenticate\\?s=\\w{13}\"[^>]*>Go</a>");
  }

  @Test
  void aPageThatLeadsToItselfStopsOnceItsUserIsSignedIn() {
    session.signIn(new Visitor(1, "open", "", Map.of()));

    assertThat(
            render(
                "10.sql = SELECT 'open' AS _authenticate UNION SELECT 'late||activate'\n20.sql = SELECT '{{authResult:V}}'"))
        .isEqualTo("OK");
  }

  @Test
  void dataCannotAddColumnsOrFeatures() {
    ENGINE.execute("UPDATE fe_users SET city = 'x&usergroup=1|unlock' WHERE uid = 1");

    Authentication asked =
        redirectOf(
                "10.sql = SELECT CONCAT('{{q:C:all}}|zip={{q:C:all}}&city=', city, '|create') AS _authenticate FROM fe_users WHERE uid = 1")
            .authentication();

    assertThat(asked.username()).isEqualTo("a|usergroup=1&b=2");
    assertThat(asked.data())
        .isEqualTo(Map.of("zip", "a|usergroup=1&b=2", "city", "x&usergroup=1|unlock"));
    assertThat(asked.features()).containsOnlyKeys("create");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "open||craete;Did you mean \"create\"",
        "open|citty=1;Did you mean \"city\"",
        "open|uid=9;uid",
        "late||enableBy=soon;enableBy is",
        "late||enableUntil=31.12.;enableUntil is",
        "open|{{q:C:all}};must stand in the query"
      })
  void aMistakeIsNamed(String value, String message) {
    assertThatThrownBy(() -> render("10.sql = SELECT '" + value + "' AS _authenticate"))
        .hasMessageContaining("pages/test.qfqr:1")
        .hasMessageContaining(message);
  }

  private AuthenticationLink redirectOf(String report) {
    Throwable thrown = catchThrowable(() -> render(report));
    assertThat(thrown).isInstanceOf(Redirect.class);
    Sip sip =
        session
            .sips()
            .find(Sip.Purpose.AUTHENTICATE, ((Redirect) thrown).url().split("s=")[1])
            .orElseThrow();
    AuthenticationLink link = AuthenticationLink.take(sip, session).orElseThrow();
    assertThat(AuthenticationLink.take(sip, session)).isEmpty();
    return link;
  }

  private String render(String report) {
    try (Visit visit = visit()) {
      return TestEngine.render(report, visit);
    }
  }

  private Visit visit() {
    Visit visit = ENGINE.visit("", session);
    visit.stores().put(StoreKind.CLIENT, "q", Value.browser("a|usergroup=1&b=2"));
    return visit;
  }
}
