package qfq.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class HttpAddressTest {
  @Test
  void everyInterfaceIsReachedThroughLoopback() throws IOException {
    assertThat(HttpAddress.of("0.0.0.0", 81).baseUrl()).hasToString("http://127.0.0.1:81/qfq/");
  }

  @Test
  void ipv6AddressGetsBrackets() throws IOException {
    assertThat(HttpAddress.of("::1", 81).baseUrl()).hasToString("http://[0:0:0:0:0:0:0:1]:81/qfq/");
  }

  @Test
  void portOutOfRangeIsRefused() {
    assertThatThrownBy(() -> HttpAddress.of("127.0.0.1", 70_000))
        .hasMessageStartingWith("There is no port 70000.");
  }
}
