package qfq;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses ENGINE = new ClassFileImporter().importPath("target/classes");

  /** Each row may use the rows before it. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("error", "text"),
          List.of("config", "sql", "guard", "metrics"),
          List.of("store"),
          List.of("template"),
          List.of("file", "mail", "ldap", "account", "http"),
          List.of("report"),
          List.of("form"),
          List.of("page", "cron", "app", "check", "endpoint", "admin", "generate", "command"));

  @Test
  void everyPackageHasItsRow() {
    noClasses().should().resideOutsideOfPackages(packages(ROWS)).check(ENGINE);
  }

  @Test
  void noPackageUsesALaterRow() {
    for (int row = 1; row < ROWS.size(); row++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ROWS.subList(0, row)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ROWS.subList(row, ROWS.size())))
          .check(ENGINE);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("qfq.(**)").should().beFreeOfCycles().check(ENGINE);
  }

  @Test
  void theEngineKnowsNothingOfTheWeb() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta.servlet..", "jakarta.faces..", "jakarta.ws.rs..")
        .check(ENGINE);
  }

  private static String[] packages(List<List<String>> rows) {
    return rows.stream()
        .flatMap(List::stream)
        .map(name -> "qfq." + name + "..")
        .toArray(String[]::new);
  }
}
