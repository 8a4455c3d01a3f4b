package org.casement.server;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The configuration of the coturn that a relay runs. */
record CoturnConfig(Addresses addresses, int port, String secret) {
  static final int FIRST_RELAY_PORT = 49_152;
  static final int LAST_RELAY_PORT = 65_535;

  /**
   * A room shares one user. Each end of a connection takes up to three allocations, and a far
   * guest's picture has up to seven connections.
   */
  private static final int ALLOCATIONS_PER_ROOM = 2_000;

  private static final int ALLOCATIONS = 12_000;
  private static final int BYTES_PER_SECOND = 50_000_000 / 8;

  /**
   * Networks that are not on the internet (RFC 6890), and the IPv6 ranges that embed an IPv4
   * address. Without this, anyone with credentials could reach what is behind the server.
   */
  private static final List<String> DENIED_PEERS =
      List.of(
          "0.0.0.0-0.255.255.255",
          "10.0.0.0-10.255.255.255",
          "100.64.0.0-100.127.255.255",
          "127.0.0.0-127.255.255.255",
          "169.254.0.0-169.254.255.255",
          "172.16.0.0-172.31.255.255",
          "192.0.0.0-192.0.0.255",
          "192.168.0.0-192.168.255.255",
          "198.18.0.0-198.19.255.255",
          "240.0.0.0-255.255.255.255",
          "::1",
          "::ffff:0:0-::ffff:ffff:ffff",
          "64:ff9b::-64:ff9b:ffff:ffff:ffff:ffff:ffff:ffff",
          "2002::-2002:ffff:ffff:ffff:ffff:ffff:ffff:ffff",
          "fc00::-feff:ffff:ffff:ffff:ffff:ffff:ffff:ffff");

  /** Where it listens for UDP and TCP. */
  InetSocketAddress socket() {
    return new InetSocketAddress(addresses.primary(), port);
  }

  /** {@code tlsPort} is the relay's own port, if that takes TURN inside TLS. */
  List<String> urls(String host, OptionalInt tlsPort) {
    String plain = host + ":" + port;
    List<String> urls =
        new ArrayList<>(
            List.of("stun:" + plain, "turn:" + plain, "turn:" + plain + "?transport=tcp"));
    tlsPort.ifPresent(tls -> urls.add("turns:" + host + ":" + tls + "?transport=tcp"));
    return urls;
  }

  /** The file's text. Its paths are relative to coturn's working directory. */
  String text() {
    String own = addresses.primary().getHostAddress();
    List<String> lines = new ArrayList<>();
    addresses.local().forEach(address -> lines.add("listening-ip=" + address.getHostAddress()));
    addresses
        .external()
        .ifPresent(outside -> lines.add("external-ip=" + outside.getHostAddress() + "/" + own));
    if (addresses.primary() instanceof Inet6Address) {
      lines.add("allocation-default-address-family=ipv6");
    }
    lines.addAll(
        List.of(
            "listening-port=" + port,
            "relay-ip=" + own,
            "min-port=" + FIRST_RELAY_PORT,
            "max-port=" + LAST_RELAY_PORT,
            "realm=casement",
            "use-auth-secret",
            "static-auth-secret=" + secret,
            "user-quota=" + ALLOCATIONS_PER_ROOM,
            "total-quota=" + ALLOCATIONS,
            "max-bps=" + BYTES_PER_SECOND,
            "fingerprint",
            // The relay ends TLS itself, on its own port.
            "no-tls",
            "no-dtls",
            "no-cli",
            "no-tcp-relay",
            "no-multicast-peers",
            "no-software-attribute",
            // These three keep answers small, so that the server is of little use for
            // amplification.
            "no-rfc5780",
            "no-stun-backward-compatibility",
            "response-origin-only-with-rfc5780",
            "log-file=stdout",
            "pidfile=./pid",
            "userdb=./users",
            // Two allocations on this server must reach each other, also where its address is
            // private.
            "allowed-peer-ip=" + own));
    DENIED_PEERS.forEach(range -> lines.add("denied-peer-ip=" + range));
    return String.join("\n", lines) + "\n";
  }

  @Override
  public String toString() {
    return "CoturnConfig[" + port + "]";
  }
}
