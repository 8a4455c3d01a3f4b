package org.casement.signaling.web;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists this computer's network addresses, and ranks them by how likely guests are to reach them.
 */
public final class Adapters {
  private static final Logger LOG = LoggerFactory.getLogger(Adapters.class);

  /** {@code host} is written as in a URL. A tunnel is a point-to-point adapter. */
  public record Adapter(String name, String host, boolean hasDefaultRoute, boolean isTunnel) {}

  private static final Adapter LOOPBACK = new Adapter("loopback", "127.0.0.1", false, false);

  private static final Pattern VPN =
      Pattern.compile(
          "(?i)^(u?tun|tap|wg|zt|ipsec|cscotun|gpd|nordlynx|proton)|vpn|wireguard|tailscale"
              + "|zerotier|anyconnect|wintun");

  private static final Pattern CONTAINER =
      Pattern.compile(
          "(?i)^(docker|br-[0-9a-f]{12}|veth|virbr|vboxnet|vmnet|lx[cd]br|incusbr|cni|podman"
              + "|flannel|cali|bridge1\\d\\d)|virtualbox|vmware|hyper-v|wsl");

  private Adapters() {}

  /** Sorts the adapters. If there are none, returns the loopback address. */
  public static List<Adapter> bestFirst(List<Adapter> adapters) {
    if (adapters.isEmpty()) {
      return List.of(LOOPBACK);
    }
    return adapters.stream()
        .sorted(
            Comparator.comparingInt(Adapters::rankOfKind)
                .thenComparing(adapter -> adapter.host.startsWith("169.254."))
                .thenComparing(adapter -> adapter.host.startsWith("["))
                .thenComparing(adapter -> !adapter.hasDefaultRoute)
                .thenComparing(Adapter::name)
                .thenComparing(Adapter::host))
        .toList();
  }

  public static List<Adapter> ofThisComputer() {
    List<Adapter> adapters = new ArrayList<>();
    try {
      String defaultRoute = DefaultRoute.adapterName();
      for (NetworkInterface nic : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        if (nic.isUp() && !nic.isLoopback()) {
          add(nic, nic.getName().equals(defaultRoute), adapters);
        }
      }
    } catch (IOException e) {
      LOG.debug("No adapters could be listed", e);
    }
    return adapters;
  }

  private static void add(NetworkInterface nic, boolean hasDefaultRoute, List<Adapter> adapters)
      throws SocketException {
    for (InetAddress address : Collections.list(nic.getInetAddresses())) {
      String host = address.getHostAddress();
      if (address instanceof Inet6Address) {
        if (address.isLinkLocalAddress()) {
          continue;
        }
        host = "[" + host.replaceFirst("%.*", "") + "]";
      }
      adapters.add(new Adapter(nic.getDisplayName(), host, hasDefaultRoute, nic.isPointToPoint()));
    }
  }

  /**
   * Ranks real networks first, then VPNs, then container and VM networks. A VPN often has the
   * default route, but people nearby cannot use it. A container-style adapter that has the default
   * route is the real network, as inside a virtual machine.
   */
  private static int rankOfKind(Adapter adapter) {
    if (adapter.isTunnel || VPN.matcher(adapter.name).find()) {
      return 1;
    }
    return !adapter.hasDefaultRoute && CONTAINER.matcher(adapter.name).find() ? 2 : 0;
  }
}
