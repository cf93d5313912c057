package qfq.it.harness;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jboss.arquillian.container.spi.client.container.ContainerConfiguration;
import org.jboss.arquillian.container.spi.client.container.DeployableContainer;
import org.jboss.arquillian.container.spi.client.container.DeploymentException;
import org.jboss.arquillian.container.spi.client.protocol.ProtocolDescription;
import org.jboss.arquillian.container.spi.client.protocol.metadata.HTTPContext;
import org.jboss.arquillian.container.spi.client.protocol.metadata.ProtocolMetaData;
import org.jboss.arquillian.container.spi.client.protocol.metadata.Servlet;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.arquillian.protocol.servlet5.ServletMethodExecutor;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import qfq.host.Deadline;
import qfq.host.LogTail;
import qfq.launcher.server.FailureCause;
import qfq.launcher.server.HotFolder;
import qfq.launcher.server.Server;

/**
 * Lets Arquillian deploy to the test server. The vendors' adapters need an admin port, which the
 * servers do not have as the launcher sets them up, so this one uses the hot folder.
 */
public final class TestServerContainer
    implements DeployableContainer<TestServerContainer.Settings> {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Arquillian requires a class for the settings, although there are none. */
  public static final class Settings implements ContainerConfiguration {
    @Override
    public void validate() {}
  }

  /** Named in {@code META-INF/services}. */
  public static final class Registration implements LoadableExtension {
    @Override
    public void register(ExtensionBuilder extensions) {
      extensions.service(DeployableContainer.class, TestServerContainer.class);
    }
  }

  @Override
  public Class<Settings> getConfigurationClass() {
    return Settings.class;
  }

  @Override
  public ProtocolDescription getDefaultProtocol() {
    return new ProtocolDescription("Servlet 5.0");
  }

  @Override
  public ProtocolMetaData deploy(Archive<?> archive) throws DeploymentException {
    Server server = TestServer.get().server();
    try {
      LogTail log = new LogTail(server.log());
      Path file = TestServer.get().dataFolder().resolve(archive.getName());
      archive.as(ZipExporter.class).exportTo(file.toFile(), true);
      server.hotFolder().add(file);
      Files.delete(file);
      if (awaitChange(archive, HotFolder.State.NOT_DEPLOYED) == HotFolder.State.FAILED) {
        server.hotFolder().remove(archive.getName());
        throw new DeploymentException(
            FailureCause.in(log.newLines()).orElse("It failed") + " (see " + server.log() + ")");
      }
    } catch (IOException e) {
      throw new DeploymentException(archive.getName() + " cannot be deployed.", e);
    }
    URI url = TestServer.get().baseUrl();
    Servlet runner =
        new Servlet(ServletMethodExecutor.ARQUILLIAN_SERVLET_NAME, "/" + EngineArchive.NAME);
    return new ProtocolMetaData()
        .addContext(new HTTPContext(url.getHost(), url.getPort()).add(runner));
  }

  @Override
  public void undeploy(Archive<?> archive) throws DeploymentException {
    try {
      TestServer.get().server().hotFolder().remove(archive.getName());
      awaitChange(archive, HotFolder.State.DEPLOYED);
    } catch (IOException e) {
      throw new DeploymentException(archive.getName() + " cannot be undeployed.", e);
    }
  }

  private static HotFolder.State awaitChange(Archive<?> archive, HotFolder.State from)
      throws IOException {
    HotFolder folder = TestServer.get().server().hotFolder();
    Deadline deadline = new Deadline(PATIENCE);
    while (folder.state(archive.getName()) == from) {
      if (!deadline.pause()) {
        throw new IOException(archive.getName() + " is still " + from);
      }
    }
    return folder.state(archive.getName());
  }
}
