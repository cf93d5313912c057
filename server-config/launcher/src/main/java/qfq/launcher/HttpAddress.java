package qfq.launcher;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.UnknownHostException;
import qfq.host.Loopback;

/** Where the server listens for HTTP. */
public record HttpAddress(InetAddress host, int port) {
  public static HttpAddress of(String host, int port) throws IOException {
    if (port < 1 || port > 65_535) {
      throw new IOException("There is no port " + port + ". Give --port a number up to 65535.");
    }
    try {
      return new HttpAddress(InetAddress.getAllByName(host)[0], port);
    } catch (UnknownHostException e) {
      throw new IOException("The host " + host + " is unknown. Check --host.", e);
    }
  }

  public InetSocketAddress socket() {
    return new InetSocketAddress(host, port);
  }

  /** QFQ's start page, as this machine reaches it. */
  public URI baseUrl() {
    String address = host.isAnyLocalAddress() ? Loopback.ADDRESS : host.getHostAddress();
    String authority = address.contains(":") ? "[" + address + "]" : address;
    return URI.create("http://" + authority + ":" + port + "/qfq/");
  }

  void requireFree() throws IOException {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(socket());
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      throw new IOException(
          reason.contains("in use")
              ? "Port " + port + " is taken. Stop what uses it, or choose another with --port."
              : "Cannot listen on %s port %s: %s. Check --host and --port."
                  .formatted(host.getHostAddress(), port, reason),
          e);
    }
  }
}
