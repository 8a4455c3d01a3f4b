package org.casement.transport.webrtc;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Transport;
import org.casement.transport.TransportException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/**
 * Provides the transport {@code direct}, which opens a WebRTC peer connection for each
 * subscription.
 */
@Component(
    configurationPid = "org.casement.transport.webrtc",
    property = {"casement.title=Direct", "casement.location=direct"})
public final class WebRtcTransport implements Transport {
  private final Engine engine = new Engine();
  private final PortBudget ports = new PortBudget();
  private final Set<DirectConnection> connections = ConcurrentHashMap.newKeySet();
  private volatile String udpPorts = "";

  @Activate
  @Modified
  void configure(Map<String, Object> settings) {
    udpPorts = String.valueOf(settings.getOrDefault("udp-ports", ""));
  }

  @Deactivate
  void deactivate() {
    connections.forEach(connection -> connection.abandon("The direct transport was removed."));
    engine.close();
  }

  @Override
  public boolean accepts(String name) {
    return name.equals("direct");
  }

  @Override
  public void prepare() throws TransportException {
    PortRange.parse(udpPorts);
    engine.load();
  }

  @Override
  public Connection connect(Role role, Ice ice, ConnectionListener listener) {
    var connection = new DirectConnection(engine, ports, role, listener, connections::remove);
    connections.add(connection);
    connection.open(ice, udpPorts);
    return connection;
  }
}
