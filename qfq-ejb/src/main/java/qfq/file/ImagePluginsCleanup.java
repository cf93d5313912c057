package qfq.file;

import jakarta.annotation.PreDestroy;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;

/** Takes the {@link ImagePlugins} out of the JVM when the EAR is undeployed. */
@Singleton
@Startup
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ImagePluginsCleanup {
  @PreDestroy
  void uninstall() {
    ImagePlugins.uninstall();
  }
}
