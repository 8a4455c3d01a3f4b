package org.casement.signaling.web;

import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;

/**
 * Accepts TLS on a port that otherwise speaks plain http. It gets the certificate only at the first
 * TLS connection, because creating or reading it would slow down every start.
 */
final class LazyTlsConnectionFactory extends AbstractConnectionFactory
    implements ConnectionFactory.Detecting {
  private static final byte HANDSHAKE_RECORD = 0x16;

  private final Callable<SSLContext> certificate;
  private final String nextProtocol;
  private @Nullable SslConnectionFactory tls;

  LazyTlsConnectionFactory(Callable<SSLContext> certificate, String nextProtocol) {
    super("SSL");
    this.certificate = certificate;
    this.nextProtocol = nextProtocol;
  }

  @Override
  public Detection detect(ByteBuffer start) {
    if (!start.hasRemaining()) {
      return Detection.NEED_MORE_BYTES;
    }
    return start.get(start.position()) == HANDSHAKE_RECORD
        ? Detection.RECOGNIZED
        : Detection.NOT_RECOGNIZED;
  }

  @Override
  public synchronized Connection newConnection(Connector connector, EndPoint endPoint) {
    if (tls == null) {
      try {
        var factory = new SslContextFactory.Server();
        factory.setSslContext(certificate.call());
        var started = new SslConnectionFactory(factory, nextProtocol);
        started.start();
        tls = started;
      } catch (Exception e) {
        throw new IllegalStateException("There is no certificate for https.", e);
      }
    }
    return tls.newConnection(connector, endPoint);
  }
}
