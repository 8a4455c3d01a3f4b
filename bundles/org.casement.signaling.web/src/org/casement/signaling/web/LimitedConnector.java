package org.casement.signaling.web;

import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** A Jetty connector that limits each address's TCP connections, and closes idle ones. */
final class LimitedConnector extends ServerConnector {
  private static final long IDLE_MILLIS = 15_000;

  private final AddressLimiter limiter;
  private final Map<EndPoint, String> counted = new ConcurrentHashMap<>();

  LimitedConnector(Server server, int maxPerAddress, ConnectionFactory... protocols) {
    super(server, 0, 1, protocols);
    limiter = new AddressLimiter(maxPerAddress);
    setIdleTimeout(IDLE_MILLIS);
    // Java's default of 50 would refuse clients that all return at once to a restarted relay.
    setAcceptQueueSize(1_024);
  }

  @Override
  protected void onEndPointOpened(EndPoint endPoint) {
    super.onEndPointOpened(endPoint);
    if (endPoint.getRemoteSocketAddress() instanceof InetSocketAddress remote
        && limiter.tryAcquire(remote.getAddress().getHostAddress())) {
      counted.put(endPoint, remote.getAddress().getHostAddress());
    } else {
      endPoint.close();
    }
  }

  @Override
  protected void onEndPointClosed(EndPoint endPoint) {
    Optional.ofNullable(counted.remove(endPoint)).ifPresent(limiter::release);
    super.onEndPointClosed(endPoint);
  }
}
