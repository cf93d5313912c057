package qfq.launcher.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DomainJvmOptionsTest {
  private static final String DOMAIN =
      """
      <java-config>
        <jvm-options>-Dalways</jvm-options>
        <jvm-options>[21|]-Dnew</jvm-options>
        <jvm-options>[|17]-Dold</jvm-options>
        <jvm-options>[Special JVM-11.0.10|]-Dspecial</jvm-options>
      </java-config>
      <java-config><jvm-options>-DanotherConfiguration</jvm-options></java-config>
      """;

  @Test
  void optionsFollowTheJdk() {
    assertThat(DomainJvmOptions.of(DOMAIN, 17)).containsExactly("-Dalways", "-Dold");
    assertThat(DomainJvmOptions.of(DOMAIN, 21)).containsExactly("-Dalways", "-Dnew");
  }
}
