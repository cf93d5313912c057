package qfq.launcher.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import qfq.host.Cache;
import qfq.host.Folder;
import qfq.launcher.project.Artifact;
import qfq.launcher.project.Project;

/** Payara, set up by the files in {@code server-config/payara}. */
record Payara(Path domain, Path logs, Project project, Cache cache) implements Server {
  private static final String SET_HTTP =
      "set configs.config.server-config.network-config.network-listeners.network-listener"
          + ".http-listener-1.";

  /**
   * Payara cannot deploy a Faces application from a path that a URL must escape. A domain holds
   * nothing that needs keeping, so in that case it lies in the cache.
   */
  static Payara in(Path base, Path logs, Project project, Cache cache) {
    Path domain =
        isPlain(base)
            ? base
            : cache.path(
                "payara-domain-" + UUID.nameUUIDFromBytes(base.toString().getBytes(UTF_8)));
    return new Payara(domain, logs, project, cache);
  }

  @Override
  public JavaCommand prepare(InetSocketAddress http) throws IOException {
    if (!isPlain(domain)) {
      throw new IOException(
          "Payara cannot run in "
              + domain
              + ". Set QFQ_CACHE to a folder without spaces or special letters.");
    }
    Path install = Artifact.PAYARA.unpacked(cache).resolve("glassfish");
    Path files = project.serverConfig("payara");
    Path config = domain.resolve("config");
    resetDomain(install, files);

    Path preBoot =
        Files.write(
            config.resolve("pre-boot.asadmin"),
            List.of(
                Files.readString(files.resolve("qfq.asadmin")),
                Files.readString(files.resolve("dedicated.asadmin")),
                SET_HTTP + "address=" + http.getAddress().getHostAddress(),
                SET_HTTP + "port=" + http.getPort()));
    Files.copy(files.resolve("resources.xml"), config.resolve("resources.xml"));
    Path postBoot =
        Files.writeString(config.resolve("post-boot.asadmin"), "add-resources resources.xml\n");

    // Started without asadmin, which would be a second JVM and would leave the server behind.
    List<String> options = new ArrayList<>();
    for (String option : DomainJvmOptions.of(Files.readString(config.resolve("domain.xml")))) {
      options.add(
          option
              .replace("${com.sun.aas.installRoot}", install.toString())
              .replace("${com.sun.aas.instanceRoot}", domain.toString()));
    }
    options.add("-Dcom.sun.aas.installRoot=" + install);
    options.add("-Dcom.sun.aas.instanceRoot=" + domain);
    options.add("--class-path=" + install.resolve("modules/glassfish.jar"));
    List<String> program = new ArrayList<>();
    program.add("com.sun.enterprise.glassfish.bootstrap.ASMain");
    program.addAll(List.of("-domaindir", domain.toString()));
    program.addAll(List.of("-domainname", domain.getFileName().toString()));
    program.addAll(List.of("-instancename", "server", "-type", "DAS"));
    program.addAll(List.of("-prebootcommandfile", preBoot.toString()));
    program.addAll(List.of("-postbootcommandfile", postBoot.toString()));
    return new JavaCommand(config, options, program);
  }

  @Override
  public HotFolder hotFolder() {
    return new HotFolder(domain.resolve("autodeploy"), "_deployed", "_deployFailed");
  }

  @Override
  public Path log() {
    return logs.resolve("server.log");
  }

  private static boolean isPlain(Path path) {
    return path.toUri().getRawPath().indexOf('%') < 0;
  }

  private void resetDomain(Path install, Path files) throws IOException {
    for (String stale : List.of("applications", "autodeploy", "config", "generated", "lib")) {
      new Folder(domain.resolve(stale)).delete();
    }
    Path stock = install.resolve("domains/domain1");
    new Folder(stock.resolve("config")).copyTo(domain.resolve("config"));
    new Folder(stock.resolve("lib")).copyTo(domain.resolve("lib"));
    new Folder(files.resolve("docroot")).copyTo(domain.resolve("docroot"));
    Files.copy(
        Artifact.DRIVER.jar(cache),
        domain.resolve("lib/mariadb-java-client.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    redirectLog();
  }

  private void redirectLog() throws IOException {
    Path file = domain.resolve("config/logging.properties");
    Properties logging = new Properties();
    try (InputStream stock = Files.newInputStream(file)) {
      logging.load(stock);
    }
    // Payara garbles a path with non-ASCII letters in this file, so it gets a link.
    Path link = domain.resolve("instance-logs");
    Files.deleteIfExists(link);
    Files.createSymbolicLink(link, logs);
    logging.setProperty(
        "com.sun.enterprise.server.logging.GFFileHandler.file",
        link.resolve(log().getFileName()).toString());
    logging.setProperty("com.sun.enterprise.server.logging.GFFileHandler.maxHistoryFiles", "10");
    // The console would be a second copy of the log, and one that is never rotated.
    logging.setProperty("java.util.logging.ConsoleHandler.level", "OFF");
    // Every start would list the expired certificates of the stock trust store in full.
    logging.setProperty("javax.enterprise.system.security.ssl.level", "SEVERE");
    try (OutputStream own = Files.newOutputStream(file)) {
      logging.store(own, null);
    }
  }
}
