package org.casement.doctor;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Transport;

/** A transport with no network. When the sender first probes, it acts out the test's scenario. */
final class FakeTransport implements Transport {
  final List<Ice> requests = new ArrayList<>();
  int openConnections;
  private final String scenario;

  FakeTransport(String scenario) {
    this.scenario = scenario;
  }

  @Override
  public boolean accepts(String name) {
    return true;
  }

  @Override
  public void prepare() {}

  @Override
  public Connection connect(Role role, Ice ice, ConnectionListener listener) {
    requests.add(ice);
    openConnections++;
    Consumer<String> onCall =
        method -> {
          if (method.equals("close")) {
            openConnections--;
          } else if (method.equals("probe")) {
            actOut(listener);
          }
        };
    return (Connection)
        Proxy.newProxyInstance(
            Connection.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            (self, method, arguments) -> {
              onCall.accept(method.getName());
              return null;
            });
  }

  private void actOut(ConnectionListener listener) {
    switch (scenario) {
      case "works" -> listener.probed(new byte[1]);
      case "unauthorized" -> listener.serverFailed("turn:h", 401);
      case "unreachable" -> {
        listener.serverFailed("turn:h", 701);
        listener.failed("No candidate");
      }
      case "blocked" -> {
        listener.negotiate("candidate:1 1 udp 1 127.0.0.1 9 typ host");
        listener.failed("No traffic");
      }
      default -> throw new IllegalArgumentException(scenario);
    }
  }
}
