package qfq.launcher.server;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qfq.host.Cache;
import qfq.host.Folder;
import qfq.host.Task;
import qfq.launcher.project.Artifact;
import qfq.launcher.project.Project;

/** WildFly, set up by the files in {@code server-config/wildfly}. */
record WildFly(Path base, Path logs, Project project, Cache cache, Optional<Node> node)
    implements Server {
  private static final String ECLIPSELINK_MODULE = "org/eclipse/persistence/main";
  private static final String OVERLAYS = "data/content";

  // Started without standalone.sh, which splits paths at spaces; these are the options it adds.
  private static final List<String> OPENED_PACKAGES =
      List.of(
          "java.base/java.io",
          "java.base/java.lang",
          "java.base/java.lang.invoke",
          "java.base/java.lang.reflect",
          "java.base/java.net",
          "java.base/java.security",
          "java.base/java.util",
          "java.base/java.util.concurrent",
          "java.desktop/sun.awt",
          "java.management/javax.management",
          "java.naming/com.sun.jndi.ldap",
          "java.naming/com.sun.jndi.url.ldap",
          "java.naming/com.sun.jndi.url.ldaps",
          "java.naming/javax.naming",
          "jdk.naming.dns/com.sun.jndi.dns");
  private static final String SERIAL_FILTER =
      "maxbytes=10485760;maxdepth=128;maxarray=100000;maxrefs=300000";

  @Override
  public JavaCommand prepare(InetSocketAddress http) throws IOException {
    Path home = Artifact.WILDFLY.unpacked(cache);
    Path setUp = setUp(home);
    for (String stale : List.of("configuration", "deployments", "tmp")) {
      new Folder(base.resolve(stale)).delete();
    }
    new Folder(setUp.resolve("configuration")).copyTo(base.resolve("configuration"));
    if (node.isPresent()) {
      new Folder(setUp.resolve(OVERLAYS)).copyTo(base.resolve(OVERLAYS));
    }
    Files.createDirectories(hotFolder().path());

    List<String> options = new ArrayList<>();
    OPENED_PACKAGES.forEach(name -> options.add("--add-opens=" + name + "=ALL-UNNAMED"));
    // From JDK 24 on, a JVM with this option does not start.
    if (Runtime.version().feature() < 24) {
      options.add("-Djava.security.manager=allow");
    }
    // The start includes the migrations, also those of another node.
    options.add("-Djboss.as.management.blocking.timeout=" + START_TIME.toSeconds());
    options.add("-Djdk.serialFilter=" + SERIAL_FILTER);
    options.add("-Djboss.home.dir=" + home);
    options.add("-Djboss.server.base.dir=" + base);
    options.add("-Djboss.server.log.dir=" + logs);
    options.add("-Dorg.jboss.boot.log.file=" + log());
    options.add("-Dlogging.configuration=" + bootLogging(base).toUri());
    options.add("-Djboss.bind.address=" + http.getAddress().getHostAddress());
    options.add("-Djboss.http.port=" + http.getPort());
    return new JavaCommand(
        base,
        options,
        module(home, setUp, "org.jboss.as.standalone"),
        node.map(own -> own.environment("%s[%d]")).orElse(Map.of()));
  }

  @Override
  public HotFolder hotFolder() {
    return new HotFolder(base.resolve("deployments"), ".deployed", ".failed");
  }

  @Override
  public Path log() {
    return logs.resolve("server.log");
  }

  /** The modules and the configuration, made once for each state of the files. */
  private Path setUp(Path home) throws IOException {
    Path files = project.serverConfig("wildfly");
    Path driver = Artifact.DRIVER.jar(cache);
    Path eclipseLink = Artifact.ECLIPSELINK.jar(cache);
    String state = new Folder(files).fingerprint(home + " " + driver + " " + eclipseLink);
    return cache.folder(
        (node.isPresent() ? "wildfly-node-set-up-" : "wildfly-set-up-") + state,
        setUp -> {
          Path modules = setUp.resolve("modules");
          new Folder(files.resolve("modules")).copyTo(modules);
          Files.copy(driver, modules.resolve("org/mariadb/main/mariadb-java-client.jar"));
          Path persistence = modules.resolve(ECLIPSELINK_MODULE);
          Files.copy(eclipseLink, persistence.resolve("eclipselink.jar"));
          Files.copy(jpaAdapter(home), persistence.resolve("jipijapa-eclipselink.jar"));
          configure(home, files, setUp);
        });
  }

  private void configure(Path home, Path files, Path setUp) throws IOException {
    Path stock = home.resolve("standalone");
    new Folder(stock.resolve("configuration")).copyTo(setUp.resolve("configuration"));
    Path script = setUp.resolve("all.cli");
    Files.write(
        script,
        List.of(
            "embed-server",
            Files.readString(files.resolve("qfq.cli")),
            Files.readString(files.resolve("dedicated.cli")),
            "stop-embedded-server",
            node.isPresent() ? Files.readString(files.resolve("cluster.cli")) : ""));
    List<String> cli = new ArrayList<>(module(home, setUp, "org.jboss.as.cli"));
    cli.add("--file=" + script);
    List<String> options = List.of("-XX:TieredStopAtLevel=1", "-Djboss.server.base.dir=" + setUp);
    ProcessBuilder command =
        new JavaCommand(project.root(), options, cli, Map.of("JBOSS_HOME", home.toString()))
            .with(List.of());
    new Task("WildFly did not accept the set-up in " + files, command).run();
    new Folder(setUp.resolve("configuration/standalone_xml_history")).delete();
    // The console would be a second copy of the log, and one that is never rotated.
    Files.writeString(
        bootLogging(setUp), Files.readString(bootLogging(stock)).replace("CONSOLE,FILE", "FILE"));
  }

  private static List<String> module(Path home, Path setUp, String name) {
    String modulePath = setUp.resolve("modules") + File.pathSeparator + home.resolve("modules");
    return List.of("-jar", home.resolve("jboss-modules.jar").toString(), "-mp", modulePath, name);
  }

  private static Path bootLogging(Path base) {
    return base.resolve("configuration/logging.properties");
  }

  private static Path jpaAdapter(Path home) throws IOException {
    Path stock = home.resolve("modules/system/layers/base").resolve(ECLIPSELINK_MODULE);
    return new Folder(stock)
        .entries().stream()
            .filter(file -> file.toString().endsWith(".jar"))
            .findFirst()
            .orElseThrow(() -> new IOException(stock + " holds no adapter for EclipseLink."));
  }
}
