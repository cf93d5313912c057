package qfq.it.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import qfq.it.harness.App;
import qfq.it.harness.Response;
import qfq.it.harness.Visitor;

class AssetsIT {
  private final Visitor visitor = new Visitor();

  @BeforeAll
  static void aFormOfOneText() {
    App.sql(
        "CREATE TABLE IF NOT EXISTS Lean (id INT AUTO_INCREMENT PRIMARY KEY, word VARCHAR(20))");
    App.write(
        "forms/lean.json", "{\"tableName\": \"Lean\", \"FormElement_ff\": [{\"name\": \"word\"}]}");
    App.barePage("lean", "form = lean\nr = 0");
    App.eventually(() -> assertThat(new Visitor().get("lean").status()).isEqualTo(200));
  }

  @Test
  void aPageLoadsOnlyTheScriptsThatItUses() {
    assertThat(ownScripts("login")).containsExactly("page.js");
    assertThat(ownScripts("lean"))
        .containsExactly(
            "page.js",
            "form-base.js",
            "resume.js",
            "checks.js",
            "form.js",
            "containers.js",
            "restore.js");
    assertThat(visitor.get("login").html().select("script[src*=jquery], script[src*=faces]"))
        .isEmpty();
  }

  @Test
  void eachScriptAndStyleSheetIsCompressedAndMayBeKept() throws IOException {
    List<String> urls =
        visitor.get("lean").html().select("script[src], link[rel=stylesheet]").stream()
            .map(tag -> tag.absUrl(tag.hasAttr("src") ? "src" : "href"))
            .toList();
    assertThat(urls)
        .anyMatch(url -> url.contains("primefaces"))
        .anyMatch(url -> url.contains("/static/"))
        .anyMatch(url -> url.contains("/_assets/"));
    for (String url : urls) {
      Response packed = visitor.send(visitor.request(url).header("Accept-Encoding", "gzip"));

      assertThat(packed.header("Content-Encoding")).as(url).isEqualTo("gzip");
      assertThat(packed.header("Vary")).as(url).contains("Accept-Encoding");
      assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.raw().body())).readAllBytes())
          .as(url)
          .isEqualTo(visitor.get(url).raw().body());
      if (url.contains("/static/")) {
        assertThat(
                visitor
                    .send(
                        visitor
                            .request(url)
                            .header("Accept-Encoding", "gzip")
                            .header("If-None-Match", packed.header("ETag")))
                    .status())
            .isEqualTo(304);
      } else {
        assertThat(url).contains("v=");
        assertThat(packed.header("Cache-Control")).as(url).containsPattern("max-age=[0-9]{6}");
      }
    }
  }

  private List<String> ownScripts(String link) {
    return visitor.get(link).html().select("script[src*=/assets/js/]").eachAttr("src").stream()
        .map(url -> url.replaceAll(".*/|\\?.*", ""))
        .toList();
  }
}
