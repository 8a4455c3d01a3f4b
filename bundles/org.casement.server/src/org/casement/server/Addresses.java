package org.casement.server;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.signaling.SignalingException;
import org.casement.signaling.web.Adapters;
import org.jspecify.annotations.Nullable;

/**
 * A server's IP addresses.
 *
 * @param local those that it listens on, never empty. The first is the one that it relays from
 * @param external the address that a 1:1 NAT gives the first
 */
record Addresses(List<InetAddress> local, Optional<InetAddress> external) {
  /** {@code bind} is the one address to listen on, if the operator has chosen one. */
  static Addresses find(@Nullable String bind, String publicAddress, String domain)
      throws SignalingException {
    List<InetAddress> local = new ArrayList<>();
    if (bind != null && !resolve(bind).isAnyLocalAddress()) {
      local.add(resolve(bind));
    } else {
      for (Adapters.Adapter adapter : Adapters.bestFirst(Adapters.ofThisComputer())) {
        local.add(resolve(adapter.host()));
      }
    }
    return new Addresses(
        local,
        publicAddress.isEmpty()
            ? behindNat(local, lookUp(domain))
            : Optional.of(resolve(publicAddress)));
  }

  /**
   * A machine with only private addresses, whose domain has a public one, is behind a NAT. Most
   * cloud servers are.
   */
  static Optional<InetAddress> behindNat(List<InetAddress> local, List<InetAddress> ofDomain) {
    return local.get(0).isSiteLocalAddress() && ofDomain.stream().noneMatch(Addresses::isPrivate)
        ? ofDomain.stream()
            .filter(address -> address instanceof Inet4Address && !local.contains(address))
            .findFirst()
        : Optional.empty();
  }

  InetAddress primary() {
    return local.get(0);
  }

  /** The address at which others reach this server, as a URL writes it. */
  String host() {
    InetAddress address = external.orElse(primary());
    return address instanceof Inet4Address
        ? address.getHostAddress()
        : "[" + address.getHostAddress() + "]";
  }

  private static boolean isPrivate(InetAddress address) {
    return address.isSiteLocalAddress() || address.isLoopbackAddress();
  }

  private static List<InetAddress> lookUp(String domain) {
    try {
      return domain.isEmpty() ? List.of() : List.of(InetAddress.getAllByName(domain));
    } catch (UnknownHostException e) {
      // The certificate authority has the last word on the name, and explains what is wrong.
      return List.of();
    }
  }

  private static InetAddress resolve(String name) throws SignalingException {
    try {
      return InetAddress.getByName(name);
    } catch (UnknownHostException e) {
      throw new SignalingException(name + " is no IP address, and no name that is known.", e);
    }
  }
}
