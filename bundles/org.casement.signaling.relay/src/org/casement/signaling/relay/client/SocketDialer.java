package org.casement.signaling.relay.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.casement.signaling.web.CloseCodes;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Joins rooms on a relay or on a host's own web server. */
@Component
public final class SocketDialer implements Dialer {

  private @Nullable HttpClient client;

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
    try {
      return SocketWire.open(
          client().newWebSocketBuilder(),
          URI.create(base + (base.contains("?") ? "&" : "?") + query),
          listener,
          SocketDialer::explain);
    } catch (CompletionException | IllegalArgumentException e) {
      throw new SignalingException(
          "The host at "
              + entrance.page().getAuthority()
              + " does not answer; sharing may have ended, or this network cannot reach it.",
          e);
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

  private synchronized HttpClient client() throws SignalingException {
    if (client == null) {
      try {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, new TrustManager[] {new TrustAnyServer()}, null);
        client =
            HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(context)
                .build();
      } catch (GeneralSecurityException e) {
        throw new SignalingException("TLS is not available (" + e + ").", e);
      }
    }
    return client;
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
