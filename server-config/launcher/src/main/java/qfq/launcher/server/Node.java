package qfq.launcher.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qfq.host.Folder;
import qfq.host.Loopback;

/**
 * One server's place in a cluster.
 *
 * @param members where each node listens for the others
 * @param number which of them this one is, from 1
 * @param shared the folder that all nodes keep their files in
 */
public record Node(List<InetSocketAddress> members, int number, Path shared) {
  private static final Pattern MEMBER = Pattern.compile("(?:([\\w.-]+):)?([0-9]{1,5})");

  /** Reads a comma list of {@code HOST:PORT}. A port alone is one on loopback. */
  public static Node of(String cluster, int number, Path shared) throws IOException {
    List<InetSocketAddress> members = new ArrayList<>();
    for (String entry : cluster.split(",", -1)) {
      InetSocketAddress member = member(entry.strip());
      if (members.contains(member)) {
        throw new IOException("--cluster names " + entry.strip() + " twice.");
      }
      members.add(member);
    }
    // Debian resolves a machine's own name to loopback, where no other machine would find it.
    if (members.stream().map(member -> member.getAddress().isLoopbackAddress()).distinct().count()
        > 1) {
      throw new IOException(
          "--cluster mixes loopback with other addresses. Give each node's IP address.");
    }
    if (number < 1 || number > members.size()) {
      throw new IOException(
          "--node is this node's place in --cluster: a number from 1 to " + members.size() + ".");
    }
    return new Node(List.copyOf(members), number, shared);
  }

  public String name() {
    return "node" + number;
  }

  /** Creates the shared folder if need be, and refuses what would fail only in the server. */
  public void prepare() throws IOException {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(own());
    } catch (IOException e) {
      throw new IOException(
          "Node %d cannot listen on %s port %d: %s. Check --cluster and --node."
              .formatted(number, host(own()), own().getPort(), e.getMessage()),
          e);
    }
    new Folder(shared).requireWritable("shared folder", "--shared");
  }

  /**
   * The variables that the EAR and the cluster files in {@code server-config} read.
   *
   * @param memberFormat how the server wants a host and a port written
   */
  Map<String, String> environment(String memberFormat) {
    String all =
        members.stream()
            .map(member -> String.format(memberFormat, host(member), member.getPort()))
            .collect(Collectors.joining(","));
    return Map.of(
        "QFQ_SHARED", shared.toString(),
        "CLUSTER_NODE", name(),
        "CLUSTER_HOST", host(own()),
        "CLUSTER_PORT", String.valueOf(own().getPort()),
        "CLUSTER_MEMBERS", all);
  }

  private InetSocketAddress own() {
    return members.get(number - 1);
  }

  private static String host(InetSocketAddress member) {
    return member.getAddress().getHostAddress();
  }

  private static InetSocketAddress member(String entry) throws IOException {
    Matcher parts = MEMBER.matcher(entry);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > 65_535) {
      throw new IOException(
          "--cluster takes a list like 10.0.0.1:7600,10.0.0.2:7600, not \"" + entry + "\".");
    }
    String host = parts.group(1) == null ? Loopback.ADDRESS : parts.group(1);
    InetAddress address;
    try {
      address = InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException e) {
      throw new IOException("The host " + host + " is unknown. Check --cluster.", e);
    }
    if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
      throw new IOException("--cluster needs each node's own address, which " + host + " is not.");
    }
    return new InetSocketAddress(address, port);
  }
}
