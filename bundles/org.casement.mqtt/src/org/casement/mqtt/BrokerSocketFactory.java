package org.casement.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.http.HttpClient;
import java.util.Optional;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.casement.proxy.Proxies;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Trust;
import org.jspecify.annotations.Nullable;

/**
 * Gives Paho a connection to the broker that looks like plain TCP, whatever it runs over. Paho's
 * own transports know no proxy, and its WebSocket client takes a ping for a broken connection.
 */
final class BrokerSocketFactory extends SocketFactory {
  /** The address to give Paho. It is never dialled, and spares Paho a look-up that may not work. */
  static final String PAHO_URI = "tcp://127.0.0.1";

  private final BrokerAddress address;
  private final boolean noDelay;
  private final Optional<SSLContext> tls;
  private @Nullable HttpClient http;

  BrokerSocketFactory(BrokerAddress address, MqttOptions options) throws SignalingException {
    this.address = address;
    noDelay = options.highVolume();
    tls = address.tls() ? Optional.of(Trust.in(options.trustFile())) : Optional.empty();
  }

  @Override
  public Socket createSocket() {
    return new DeferredSocket();
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw onlyUnconnected();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw onlyUnconnected();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress own, int ownPort) {
    throw onlyUnconnected();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress own, int ownPort) {
    throw onlyUnconnected();
  }

  private static UnsupportedOperationException onlyUnconnected() {
    return new UnsupportedOperationException("Paho asks only for unconnected sockets.");
  }

  private Socket open(int timeoutMillis) throws IOException {
    if (address.isWebSocket()) {
      return WebSocketStream.open(http(), address.uri(), timeoutMillis);
    }
    Socket plain = Proxies.connect(address.uri(), timeoutMillis);
    try {
      // Nagle's algorithm delays a small message by up to 40 ms.
      plain.setTcpNoDelay(noDelay);
      return tls.isPresent() ? secure(plain, tls.get(), timeoutMillis) : plain;
    } catch (IOException e) {
      plain.close();
      throw e;
    }
  }

  private Socket secure(Socket plain, SSLContext context, int timeoutMillis) throws IOException {
    var socket =
        (SSLSocket)
            context.getSocketFactory().createSocket(plain, address.host(), address.port(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.setSoTimeout(timeoutMillis);
    socket.startHandshake();
    return socket;
  }

  /** Java 17 cannot close an HTTP client, so all reconnections share one. */
  private synchronized HttpClient http() {
    if (http == null) {
      HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
      tls.ifPresent(builder::sslContext);
      http = builder.build();
    }
    return http;
  }

  /** Opens the real socket when Paho connects, and passes on the calls that Paho makes. */
  private final class DeferredSocket extends Socket {
    private volatile @Nullable Socket opened;

    @Override
    public void connect(SocketAddress ignored, int timeoutMillis) throws IOException {
      opened = open(timeoutMillis);
      if (isClosed()) {
        close();
        throw new SocketException("The socket was closed while it connected.");
      }
    }

    @Override
    public synchronized void setSoTimeout(int millis) throws SocketException {
      opened().setSoTimeout(millis);
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return opened().getInputStream();
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return opened().getOutputStream();
    }

    @Override
    public synchronized void close() throws IOException {
      super.close();
      Socket socket = opened;
      if (socket != null) {
        socket.close();
      }
    }

    private Socket opened() throws SocketException {
      return Optional.ofNullable(opened)
          .orElseThrow(() -> new SocketException("The socket is not connected."));
    }
  }
}
