package qfq.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

/**
 * Every route, as each kind of visitor. The SIPs are those of the user, who is in the group staff.
 */
class RoutesIT {
  private static final String TABLE =
      """
      # route                              anonymous user other admin
      GET  access-open                           200  200  200  200
      GET  ?id=members                           303  200  200  200
      GET  members                               303  200  200  200
      POST members                               303  200  200  200
      GET  access-staff                          303  200  403  200
      GET  access-cron                           403  403  403  403
      GET  access-forms?form=memo&r=0            303  200  200  200
      GET  access-forms?form=memoOfGuest&r=0     200  403  403  403
      GET  access-forms?form=memo&r=1            403  403  403  403
      GET  #link                                 410  200  410  410
      GET  #edit                                 303  200  403  410
      GET  #delete                               410  200  410  410
      POST #ticket                                no   no   no   no
      CSRF #ticket                                no  200   no   no
      POST #order                                 no   no   no   no
      CSRF #order                                 no  200   no   no
      POST _upload?s=x                            no   no   no   no
      GET  _upload                               400  400  400  400
      POST #delete                               403  403  403  403
      CSRF #delete                               410  303  410  410
      GET  account                               303  200  200  200
      GET  admin/api                             303  403  403  200
      GET  login                                 200  200  200  200
      POST login                                 403  403  403  403
      GET  login/oidc                            404  404  404  404
      GET  login/oidc/callback?code=a&state=b    410  410  410  410
      GET  logout                                200  200  200  200
      POST logout                                303  403  403  403
      GET  health                                200  200  200  200
      GET  static/app.css                        200  200  200  200
      GET  _assets/assets/icon.svg               200  200  200  200
      GET  form.xhtml                            404  404  404  404
      GET  WEB-INF/views/form.xhtml              404  404  404  404
      GET  _error                                404  404  404  404
      GET  #switch                               410  303  410  410
      """;

  @BeforeEach
  void twoMemos() {
    App.sql("REPLACE INTO Memo (id, email) VALUES (1, 'one'), (2, 'two')");
  }

  @TestFactory
  Stream<DynamicTest> eachRouteAdmitsWhomItShould() {
    Visitor user = Users.signedIn(Users.create("staff"));
    List<Visitor> visitors =
        Stream.of(new Visitor(), user, Users.signedIn(Users.create("")), Visitor.admin())
            .map(Visitor::withoutRedirects)
            .toList();
    Map<String, String> links = linksOf(user);
    return TABLE
        .lines()
        .skip(1)
        .map(line -> List.of(line.split(" +")))
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.get(0) + " " + row.get(1),
                    () -> {
                      String link = links.getOrDefault(row.get(1), row.get(1));
                      assertThat(
                              visitors.stream()
                                  .map(visitor -> outcome(send(visitor, row.get(0), link)))
                                  .toList())
                          .as(row.toString())
                          .isEqualTo(row.subList(2, 6));
                    }));
  }

  @Test
  void aFormIsSavedOnlyByItsVisitorAndOnlyInTheirElements() {
    Visitor user = Users.signedIn(Users.create("staff"));
    Element form =
        user.get(user.get("access-staff").html().expectFirst("#edit").attr("href"))
            .html()
            .expectFirst("form.qfq-form");
    String save = form.expectFirst("[data-reference=save]").attr("name");

    for (Visitor other :
        List.of(new Visitor(), Users.signedIn(Users.create("staff")), Visitor.admin())) {
      other.submit(form, Map.of(save, "", "email", "stolen", "_csrf", csrfOf(other)));
      assertThat(App.sql("SELECT email FROM Memo WHERE id = 1")).containsExactly("one");
    }
    user.submit(
        form,
        Map.of(save, "", "email", "e\u0301@example.org", "type", "letter", "remark", "not mine"));

    assertThat(App.sql("SELECT HEX(LEFT(email, 1)), type, remark FROM Memo WHERE id = 1"))
        .containsExactly("C3A9|letter|");
  }

  private static Map<String, String> linksOf(Visitor user) {
    Document page = user.get("access-staff").html();
    Map<String, String> links = new HashMap<>();
    page.select("main a[id]").forEach(link -> links.put("#" + link.id(), link.attr("href")));
    links.put("#order", page.expectFirst("#order").attr("data-dnd-api") + "&dragId=2&hoverId=1");
    links.put(
        "#ticket",
        "_form?_do=close&_form="
            + user.get(links.get("#edit")).html().expectFirst("[name=_form]").val());
    return links;
  }

  /** The routes for scripts refuse with status 200 and a problem in their JSON. */
  private static String outcome(Response response) {
    return response.body().startsWith("{\"problem\"") ? "no" : String.valueOf(response.status());
  }

  private static Response send(Visitor visitor, String method, String link) {
    return switch (method) {
      case "GET" -> visitor.get(link);
      case "POST" -> visitor.post(link, Map.of());
      default -> visitor.post(link, Map.of("_csrf", csrfOf(visitor)));
    };
  }

  private static String csrfOf(Visitor visitor) {
    return visitor.get("login").html().expectFirst("[name=_csrf]").val();
  }
}
