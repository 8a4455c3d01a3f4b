package org.casement.signaling.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Finds the adapter that has the default route, without sending anything. */
final class DefaultRoute {
  private static final Path LINUX_TABLE = Path.of("/proc/net/route");

  private DefaultRoute() {}

  /** Returns the adapter's name, or an empty string if there is no default route. */
  static String adapterName() {
    try {
      return Files.exists(LINUX_TABLE) ? inTable(Files.readAllLines(LINUX_TABLE)) : bySocket();
    } catch (IOException | UncheckedIOException e) {
      return "";
    }
  }

  /** The columns are adapter, destination, gateway, flags, two counters, metric and mask. */
  static String inTable(List<String> lines) {
    return lines.stream()
        .map(line -> line.split("\\s+", -1))
        .filter(row -> row.length > 7 && row[1].equals("00000000") && row[7].equals("00000000"))
        .min(Comparator.comparingLong(row -> Long.parseLong(row[6])))
        .map(row -> row[0])
        .orElse("");
  }

  /** Connecting a UDP socket only consults the routing table. The address is from RFC 5737. */
  private static String bySocket() throws IOException {
    try (var socket = new DatagramSocket()) {
      socket.connect(new InetSocketAddress("192.0.2.1", 9));
      NetworkInterface nic = NetworkInterface.getByInetAddress(socket.getLocalAddress());
      return nic == null ? "" : nic.getName();
    }
  }
}
