package qfq.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
  @Test
  void credentialsAreTakenOutOfTheUrl() throws IOException {
    Database database =
        Database.parse("jdbc:mariadb://db:3307/shop?user=ann&sslMode=trust&password=a=b%20c");

    assertThat(database)
        .isEqualTo(new Database("jdbc:mariadb://db:3307/shop", "sslMode=trust", "ann", "a=b%20c"))
        .hasToString("jdbc:mariadb://db:3307/shop");
  }

  @Test
  void mysqlSchemeAndFailoverModesAreAccepted() throws IOException {
    assertThat(Database.parse("jdbc:mysql:sequential://a,b/shop").location())
        .isEqualTo("jdbc:mariadb:sequential://a,b/shop");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://db/shop?password=swordfish",
        "jdbc:mariadb://db/?password=swordfish",
        "jdbc:mariadb://ann:swordfish@db/shop",
        "swordfish"
      })
  void unusableUrlIsRefusedWithoutBeingRepeated(String url) {
    assertThatThrownBy(() -> Database.parse(url))
        .hasMessageStartingWith("--db takes a URL like")
        .hasMessageNotContaining("swordfish");
  }
}
