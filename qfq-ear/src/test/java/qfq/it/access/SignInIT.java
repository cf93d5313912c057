package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.TestServer;
import qfq.it.harness.Visitor;

class SignInIT {
  private static ChangedSettings settings;

  private final String name = Users.create("staff");
  private final Visitor visitor = new Visitor();

  @BeforeAll
  static void fewAttempts() throws IOException {
    settings = new ChangedSettings("signInMaxFailures = 3");
  }

  @AfterAll
  static void restore() {
    settings.close();
    App.sql("DELETE FROM SignInAttempt");
  }

  @Test
  void signingInChangesTheSessionIdAndTheCsrfToken() {
    Response before = visitor.get("login");
    Response after = visitor.withoutRedirects().signIn(name, "cafe\u0301 for tests");
    Visitor fixer = new Visitor();

    assertThat(Users.nameOf(visitor)).isEqualTo(name);
    assertThat(after.header("Set-Cookie"))
        .startsWith("JSESSIONID=")
        .doesNotContain(cookieOf(before));
    assertThat(
            fixer
                .send(fixer.request("access-open").header("Cookie", cookieOf(before)))
                .html()
                .select("#user")
                .text())
        .isEmpty();
    assertThat(
            visitor
                .post("logout", Map.of("_csrf", before.html().select("[name=_csrf]").val()))
                .status())
        .isEqualTo(403);
  }

  @Test
  void signingOutEmptiesStoreU() {
    visitor.signIn(name, Users.PASSWORD);
    visitor.get("access-staff");
    assertThat(visitor.get("access-open").html().select("#kept").text()).isEqualTo("yes");

    visitor.submit(visitor.get("logout").html().expectFirst("main form"), Map.of());

    assertThat(visitor.get("access-open").html().select("#kept, #user").text()).isBlank();
  }

  @ParameterizedTest
  @ValueSource(strings = {"disable = 1", "deleted = 1", "endtime = 1"})
  void anAccountThatIsSwitchedOffLosesItsSession(String change) {
    visitor.signIn(name, Users.PASSWORD);
    assertThat(Users.nameOf(visitor)).isEqualTo(name);

    App.sql("UPDATE fe_users SET " + change + " WHERE username = '" + name + "'");

    App.eventually(() -> assertThat(Users.nameOf(visitor)).isEmpty());
    assertThat(visitor.signIn(name, Users.PASSWORD).status()).isEqualTo(401);
  }

  @Test
  void aChangeOfGroupsReachesARunningSession() {
    visitor.signIn(name, Users.PASSWORD);
    String heads = Users.uidOf("heads of " + name);
    App.sql("UPDATE fe_users SET usergroup = " + heads + " WHERE username = '" + name + "'");
    App.eventually(() -> assertThat(visitor.get("access-staff").status()).isEqualTo(403));

    App.sql(
        "UPDATE fe_groups SET subgroup = '%s,%s' WHERE uid = %1$s"
            .formatted(heads, Users.uidOf("staff")));

    App.eventually(() -> assertThat(visitor.get("access-staff").status()).isEqualTo(200));
  }

  @Test
  void wrongPasswordsLockTheNameForAWhile() throws IOException {
    for (String spelling : List.of(name, name.toUpperCase(Locale.ROOT), name.replace('u', 'ü'))) {
      assertThat(new Visitor().signIn(spelling, "a wrong guess").status()).isEqualTo(401);
    }

    Response locked = visitor.signIn(name, Users.PASSWORD);
    assertThat(locked.status()).isEqualTo(429);
    assertThat(locked.html().select(".alert").text()).contains("signInMaxFailures");
    assertThat(App.log())
        .contains("Sign-in failed for " + name, "attack detected. Too many wrong")
        .doesNotContain("a wrong guess", Users.PASSWORD);

    App.sql("UPDATE SignInAttempt SET created = created - 900");
    visitor.signIn(name, Users.PASSWORD);
    assertThat(Users.nameOf(visitor)).isEqualTo(name);
  }

  @Test
  void aUserChangesTheirPasswordInAFormAndNoLogLearnsIt() throws IOException {
    String chosen = " O'Neil & <unguessed> ";
    visitor.signIn(name, Users.PASSWORD);
    Element form = visitor.get("account").html().expectFirst("form.qfq-form");

    visitor.submit(
        form,
        Map.of(
            form.expectFirst("[data-reference=save]").attr("name"),
            "",
            "newPassword",
            chosen,
            "newPasswordRETYPE",
            chosen));

    assertThat(new Visitor().signIn(name, Users.PASSWORD).status()).isEqualTo(401);
    Visitor later = new Visitor();
    later.signIn(name, chosen);
    assertThat(Users.nameOf(later)).isEqualTo(name);
    assertThat(App.log() + Files.readString(TestServer.get().dataFolder().resolve("logs/sql.log")))
        .contains("fe_users SET password = '***'")
        .doesNotContain("unguessed", "$argon2");
  }

  @Test
  void anIdleSessionEnds() {
    visitor.signIn(name, Users.PASSWORD);
    assertThat(Users.nameOf(visitor)).isEqualTo(name);
    settings.change("sessionTimeoutSeconds = 1");
    visitor.get("access-open");
    settings.change("signInMaxFailures = 3");

    // Asking the server would keep the session alive, so each look comes after a longer pause.
    App.eventually(
        () -> {
          Thread.sleep(2000);
          assertThat(Users.nameOf(visitor)).isEmpty();
        });
  }

  @Test
  void authenticateSignsInTheFirstAccountThatCan() {
    String locked = name;
    String open = Users.create("");
    App.sql(
        "UPDATE fe_users SET company = '%s', disable = username = '%1$s' WHERE username IN ('%1$s', '%s', '%s')"
            .formatted(locked, open, Users.create("")));

    assertThat(visitor.get("access-enter?company=" + name).html().select("#user").text())
        .isEqualTo(open);

    App.sql("UPDATE fe_users SET disable = 1 WHERE company = '" + name + "'");
    assertThat(new Visitor().get("access-enter?company=" + name).html().select("main").text())
        .isEqualTo("Result: LOCKED");
  }

  @Test
  void aLinkOfAuthenticateWorksOnce() {
    App.sql("UPDATE fe_users SET company = username WHERE username = '" + name + "'");
    String link = visitor.withoutRedirects().get("access-enter?company=" + name).header("Location");

    assertThat(visitor.get(link).html().select("#user").text()).isEqualTo(name);
    assertThat(visitor.get(link).status()).isEqualTo(410);
  }

  @Test
  void switchingTheUserDropsStoreUAndKeepsTheTargetsSip() throws IOException {
    visitor.signIn(name, Users.PASSWORD);

    Response landing =
        visitor.get(visitor.get("access-staff").html().expectFirst("#switch").attr("href"));

    assertThat(landing.html().select("#user, #kept, #note").eachText())
        .containsExactly("stand-in", "carried");
    assertThat(App.log()).contains("Signed in: stand-in, by the page access-staff, from " + name);
  }

  private static String cookieOf(Response response) {
    return response.header("Set-Cookie").split(";")[0];
  }
}
