package qfq.it.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static qfq.it.harness.App.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

class AdminPagesIT {
  private final Visitor admin = Visitor.admin();

  @AfterEach
  void removeWhatWasMade() {
    sql("DELETE FROM QfqPage WHERE slug = 'drafted'");
  }

  @Test
  void everyAdminPageOpensForAdminsAlone() {
    List<String> links =
        new ArrayList<>(admin.get("admin").html().select(".qfq-admin-menu a").eachAttr("href"));
    links.addAll(
        List.of(
            "admin/source?page=home",
            "admin/source?form=talk",
            "admin/version?id=1",
            "admin/export",
            "admin/panel?keys=text",
            "admin/preview"));
    assertThat(links).hasSizeGreaterThan(15);
    Visitor stranger = new Visitor().withoutRedirects();
    for (String link : links) {
      assertThat(admin.get(link).status()).as(link).isEqualTo(200);
      assertThat(stranger.get(link).status()).as(link).isEqualTo(303);
      assertThat(stranger.post(link, Map.of()).status()).as(link).isEqualTo(303);
    }
  }

  @Test
  void aPageOfTheAppCannotOpenAnAdminFormForOthers() {
    App.barePage("borrowed", "form = admin/account\nr = 1");
    Response answer = new Visitor().get("borrowed");
    assertThat(answer.status()).isEqualTo(500);
    assertThat(answer.body()).doesNotContain("newPassword");
  }

  @Test
  void aChangeNeedsTheToken() {
    assertThat(admin.post("admin/source", Map.of("page", "drafted", "text", "")).status())
        .isEqualTo(403);
    assertThat(sql("SELECT id FROM QfqPage WHERE slug = 'drafted'")).isEmpty();
  }

  @Test
  void aSaveIsInForceAtOnceAndOneOverAnotherChangeIsRefusedWithItsTextKept() {
    admin.submit(
        editor("page="),
        Map.of("page", "drafted", "text", "# @layout none\n10.sql = SELECT 'one'"));
    assertThat(admin.get("drafted").body()).isEqualTo("one");

    Element stale = editor("page=drafted");
    sql("UPDATE QfqPage SET body = '# other' WHERE slug = 'drafted'");
    Response refused = admin.submit(stale, Map.of("text", "# mine </textarea>&amp;"));
    assertThat(refused.status()).isEqualTo(409);
    assertThat(refused.html().expectFirst("textarea").text()).isEqualTo("# mine </textarea>&amp;");
    assertThat(sql("SELECT body FROM QfqPage WHERE slug = 'drafted'")).containsExactly("# other");
  }

  @Test
  void badNamesAndUnreadableJsonAreRefused() {
    assertThat(admin.submit(editor("page="), Map.of("page", "login", "text", "")).body())
        .contains("is a route of QFQ itself");
    assertThat(admin.submit(editor("page="), Map.of("page", "home", "text", "")).body())
        .contains("There is a pages/home.qfqr already.");
    assertThat(admin.submit(editor("form="), Map.of("form", "../x", "text", "{}")).status())
        .isEqualTo(422);
    assertThat(admin.submit(editor("form=talk"), Map.of("text", "{")).status()).isEqualTo(422);
    assertThat(
            admin
                .submit(
                    editor("form=talk"), Map.of("text", "{\"title\": \"" + "x".repeat(600) + "\"}"))
                .status())
        .isEqualTo(422);
  }

  @Test
  void theSubmitLogShowsWhatWasSentAsText() {
    sql(
        "INSERT INTO FormSubmitLog (formName, formData, userAgent) VALUES ('<u>logged', '<u>&amp;', '<u>')");
    Element row = admin.get("admin/submissions?q=logged").html().expectFirst("tbody tr");
    assertThat(row.text()).contains("<u>logged", "<u>&amp;");
    assertThat(row.select("u")).isEmpty();
  }

  private Element editor(String query) {
    return admin.get("admin/source?" + query).html().expectFirst("main form");
  }
}
