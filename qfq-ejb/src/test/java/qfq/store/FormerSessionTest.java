package qfq.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FormerSessionTest {
  @Test
  void itsStoreKeepsItsOriginsAndStaysOutOfTheNewSession() {
    BrowserSession old = new BrowserSession();
    old.userStore()
        .put("a&b", Value.join(List.of(Value.author("<b>?,"), Value.browser("<i>.%20"))));
    old.userStore().put("empty", Value.stored(""));
    BrowserSession next = new BrowserSession();

    Value seen =
        next.continuing(
            FormerSession.parse(FormerSession.of(old).text()),
            joined -> {
              assertThat(joined.publicId()).isEqualTo(old.publicId());
              assertThat(joined.csrfToken()).isEqualTo(next.csrfToken());
              assertThat(joined.userStore()).containsKey("empty");
              joined.userStore().put("written", Value.stored("1"));
              return joined.userStore().get("a&b");
            });

    assertThat(seen.parts().stream().map(part -> part.origin() + " " + part))
        .containsExactly("AUTHOR <b>?,", "BROWSER <i>.%20");
    assertThat(next.userStore()).containsOnlyKeys("written");
  }
}
