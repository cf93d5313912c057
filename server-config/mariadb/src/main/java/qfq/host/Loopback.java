package qfq.host;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** The interface that only this machine can reach. */
public final class Loopback {
  public static final String ADDRESS = "127.0.0.1";

  private Loopback() {}

  /** A port that is free at this moment. */
  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getAllByName(ADDRESS)[0])) {
      return socket.getLocalPort();
    }
  }
}
