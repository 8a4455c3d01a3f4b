package org.casement.signaling.web;

import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** Hangs up on an address that has too many TCP connections, and on those that say nothing. */
final class GuardedConnector extends ServerConnector {
  private static final long IDLE_MILLIS = 15_000;

  private final Turnstile turnstile;
  private final Map<EndPoint, String> counted = new ConcurrentHashMap<>();

  GuardedConnector(Server server, int mostPerAddress, ConnectionFactory... protocols) {
    super(server, 0, 1, protocols);
    turnstile = new Turnstile(mostPerAddress);
    setIdleTimeout(IDLE_MILLIS);
    // Java's default of 50 would turn a restarted relay's returning clients away.
    setAcceptQueueSize(1_024);
  }

  @Override
  protected void onEndPointOpened(EndPoint endPoint) {
    super.onEndPointOpened(endPoint);
    if (endPoint.getRemoteSocketAddress() instanceof InetSocketAddress remote
        && turnstile.enter(remote.getAddress().getHostAddress())) {
      counted.put(endPoint, remote.getAddress().getHostAddress());
    } else {
      endPoint.close();
    }
  }

  @Override
  protected void onEndPointClosed(EndPoint endPoint) {
    Optional.ofNullable(counted.remove(endPoint)).ifPresent(turnstile::leave);
    super.onEndPointClosed(endPoint);
  }
}
