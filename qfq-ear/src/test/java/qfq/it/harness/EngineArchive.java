package qfq.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import org.assertj.core.api.Assertions;
import org.jboss.shrinkwrap.api.Filters;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import qfq.launcher.project.Project;

/**
 * The deployment of an Arquillian test: the built EAR with the test in place of its web modules. It
 * has its own name and context root, so it runs beside the real one like a second node.
 */
public final class EngineArchive {
  static final String NAME = "qfq-in-container";

  private static final String STRUCTURE = "/META-INF/jboss-deployment-structure.xml";
  private static final String ALL_BEANS =
      """
      <beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0" bean-discovery-mode="all"/>
      """;

  private EngineArchive() {}

  /**
   * The archive for a test. The {@code beans} join the EJB module, and see its persistence unit.
   */
  public static EnterpriseArchive with(Class<?> test, Class<?>... beans) {
    EnterpriseArchive built =
        ShrinkWrap.createFromZipFile(EnterpriseArchive.class, Project.current().ear().toFile());
    EnterpriseArchive ear =
        ShrinkWrap.create(EnterpriseArchive.class, NAME + ".ear")
            .merge(
                built,
                Filters.exclude(".*\\.war|/META-INF/(application\\.xml|local-sessions\\.jar.*)"));
    // WildFly refuses a descriptor that names a module which is not there.
    ear.delete(STRUCTURE);
    ear.add(new StringAsset(structureWithoutWebModule(built)), STRUCTURE);
    ear.getAsType(JavaArchive.class, "qfq-ejb.jar").addClasses(beans);
    return ear.addAsModule(
        ShrinkWrap.create(WebArchive.class, NAME + ".war")
            .addClass(test)
            .addAsLibrary(jarOf(Assertions.class))
            .addAsWebInfResource(new StringAsset(ALL_BEANS), "beans.xml"));
  }

  private static String structureWithoutWebModule(EnterpriseArchive built) {
    try (InputStream structure = built.get(STRUCTURE).getAsset().openStream()) {
      return new String(structure.readAllBytes(), UTF_8)
          .replaceAll("(?s)<sub-deployment .*</sub-deployment>", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static File jarOf(Class<?> type) {
    try {
      return new File(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
