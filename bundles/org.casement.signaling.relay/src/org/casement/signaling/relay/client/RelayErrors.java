package org.casement.signaling.relay.client;

import com.google.gson.JsonParseException;
import java.net.http.WebSocketHandshakeException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLException;
import org.casement.proxy.Proxies;
import org.casement.proxy.ProxyException;

/** Turns a failure to use a relay into a sentence for the user. */
final class RelayErrors {
  private RelayErrors() {}

  static String explain(RelayAddress relay, Throwable failure) {
    String why =
        Proxies.explain(relay.page(), failure)
            .map(ProxyException::predicate)
            .orElseGet(() -> why(relay, failure));
    return "The relay " + relay + " " + why + ".";
  }

  private static String why(RelayAddress relay, Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof WebSocketHandshakeException refusal) {
        return refused(relay, refusal.getResponse().statusCode());
      } else if (cause instanceof CertificateException) {
        return "has a certificate that is not trusted or not for its name; name the certificate"
            + " or its authority in the setting trust";
      } else if (cause instanceof UnresolvedAddressException) {
        return "has a name that cannot be looked up; check its spelling";
      } else if (cause instanceof JsonParseException
          || cause instanceof IllegalStateException
          || cause instanceof NullPointerException) {
        return "answers, but is no Casement relay; check its path";
      } else if (cause instanceof SSLException && cause.getCause() == null) {
        return "does not speak TLS; check its port, or use ws://";
      }
    }
    return "cannot be reached; check that it runs, its address, and whether it needs wss://";
  }

  private static String refused(RelayAddress relay, int status) {
    return switch (status) {
      case 401 ->
          relay.token().isEmpty()
              ? "needs a token; write wss://TOKEN@HOST, or set token"
              : "does not accept the token; ask its owner for the current one";
      case 429 ->
          "has too many rooms from this network; end one, or ask its owner to raise --per-address";
      case 503 -> "is full or not running; try again later";
      default -> "answers with status " + status + " and may be no Casement relay; check its path";
    };
  }
}
