package org.casement.signaling.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.eclipse.jetty.io.AbstractConnection;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.util.BufferUtil;

/**
 * Tells TURN from HTTP on a web server's port, and forwards it to a TURN server. Guests whose
 * firewall allows only port 443 can then use TURN too. Jetty's own detector would log a warning for
 * each failed TLS handshake, of which a public server sees many.
 */
final class TurnOrHttpConnectionFactory extends AbstractConnectionFactory {
  private final InetSocketAddress turn;
  private final ConnectionFactory http;

  TurnOrHttpConnectionFactory(InetSocketAddress turn, ConnectionFactory http) {
    super("turn-or-http");
    this.turn = turn;
    this.http = http;
  }

  @Override
  public Connection newConnection(Connector connector, EndPoint endPoint) {
    return configure(new FirstByteReader(connector, endPoint), connector, endPoint);
  }

  private final class FirstByteReader extends AbstractConnection implements Connection.UpgradeFrom {
    private final Connector connector;
    private final ByteBuffer first = BufferUtil.allocate(1);

    FirstByteReader(Connector connector, EndPoint endPoint) {
      super(endPoint, connector.getExecutor());
      this.connector = connector;
    }

    @Override
    public void onOpen() {
      super.onOpen();
      fillInterested();
    }

    @Override
    public void onFillable() {
      try {
        int count = getEndPoint().fill(first);
        if (count < 0) {
          close();
        } else if (count == 0) {
          fillInterested();
        } else {
          // A STUN request starts with a zero byte (RFC 8489, section 5), and HTTP with a letter.
          getEndPoint()
              .upgrade(
                  first.get(0) == 0
                      ? new ForwardedConnection(getEndPoint(), getExecutor(), turn)
                      : http.newConnection(connector, getEndPoint()));
        }
      } catch (IOException e) {
        close();
      }
    }

    @Override
    public ByteBuffer onUpgradeFrom() {
      return first;
    }
  }
}
