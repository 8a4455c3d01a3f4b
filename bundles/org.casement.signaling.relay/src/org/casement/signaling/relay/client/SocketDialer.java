package org.casement.signaling.relay.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import org.casement.proxy.Proxies;
import org.casement.proxy.ProxyException;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.casement.signaling.web.CloseCodes;
import org.osgi.service.component.annotations.Component;

/** Joins rooms on a relay or on a host's own web server. */
@Component
public final class SocketDialer implements Dialer {
  private final Map<ProxySelector, HttpClient> clients = new HashMap<>();

  @Override
  public boolean dials(String via) {
    return via.isEmpty() || via.matches("wss?://.*");
  }

  @Override
  public Wire dial(Entrance entrance, String room, Wire.Listener listener)
      throws SignalingException {
    String base =
        entrance.via().isEmpty()
            ? new RelayAddress(entrance.page(), "").socket("signal").toString()
            : entrance.via();
    String query = (room.matches("\\d{6}") ? "code=" : "room=") + URLEncoder.encode(room, UTF_8);
    String host = "The host at " + entrance.page().getAuthority();
    try {
      URI url = URI.create(base + (base.contains("?") ? "&" : "?") + query);
      try {
        return open(url, listener);
      } catch (CompletionException e) {
        ProxyException refusal = Proxies.explain(url, e).orElseThrow(() -> e);
        throw new SignalingException(host + " " + refusal.predicate() + ".", e);
      }
    } catch (CompletionException | IllegalArgumentException e) {
      throw new SignalingException(
          host + " does not answer; sharing may have ended, or this network cannot reach it.", e);
    }
  }

  /**
   * A guest does not choose the host's address, and few proxies lead back into the LAN. So a
   * private address is also tried directly. If both fail, the proxy's failure is thrown.
   */
  private Wire open(URI url, Wire.Listener listener) throws SignalingException {
    try {
      WebSocket.Builder usual = Proxies.webSocket(client(ProxySelector.getDefault()), url);
      return SocketWire.open(usual, url, listener, SocketDialer::explain);
    } catch (CompletionException e) {
      if (Proxies.isPrivate(url) && Proxies.isProxied(url)) {
        try {
          WebSocket.Builder direct = client(HttpClient.Builder.NO_PROXY).newWebSocketBuilder();
          return SocketWire.open(direct, url, listener, SocketDialer::explain);
        } catch (CompletionException alsoDirectly) {
          e.addSuppressed(alsoDirectly);
        }
      }
      throw e;
    }
  }

  private static String explain(int closeCode) {
    return switch (closeCode) {
      case CloseCodes.NO_SUCH_ROOM ->
          "There is no such room; sharing has ended or the link is wrong.";
      case CloseCodes.TOO_MANY ->
          "Too many connections or wrong codes have come from this network; wait a minute, or use the full link.";
      case CloseCodes.FULL -> "The room is full; try again later.";
      default -> "";
    };
  }

  private synchronized HttpClient client(ProxySelector proxies) throws SignalingException {
    try {
      HttpClient client = clients.get(proxies);
      if (client == null) {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, new TrustManager[] {new TrustAnyServer()}, null);
        client =
            HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(context)
                .proxy(proxies)
                .build();
        clients.put(proxies, client);
      }
      return client;
    } catch (GeneralSecurityException e) {
      throw new SignalingException("TLS is not available (" + e + ").", e);
    }
  }

  /**
   * Accepts any server certificate, because hosts sign their own. This is safe: a workbench loads
   * no page from the server and sends it only encrypted frames, and the link's key or the six
   * digits authenticate the host.
   */
  private static final class TrustAnyServer extends X509ExtendedTrustManager {
    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, SSLEngine engine) {}

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, Socket socket) {}

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind) {}

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, SSLEngine engine)
        throws CertificateException {
      checkClientTrusted(chain, kind);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, Socket socket)
        throws CertificateException {
      checkClientTrusted(chain, kind);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind)
        throws CertificateException {
      throw new CertificateException("This is a client.");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }
}
