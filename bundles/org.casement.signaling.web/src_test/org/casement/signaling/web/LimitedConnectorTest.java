package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Socket;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.Test;

class LimitedConnectorTest {
  @Test
  void aConnectionThatSendsNothingIsClosed() throws Exception {
    var server = new Server();
    var connector = new LimitedConnector(server, 1, new HttpConnectionFactory());
    assertThat(connector.getIdleTimeout()).isEqualTo(15_000);
    connector.setIdleTimeout(50);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.start();

    try (var silent = new Socket("127.0.0.1", connector.getLocalPort())) {
      assertThat(silent.getInputStream().read()).isEqualTo(-1);
    } finally {
      server.stop();
    }
  }
}
