package org.casement.transport.janus;

import java.net.http.WebSocketHandshakeException;
import java.security.cert.CertificateException;

/** An error that Janus has answered with. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String code;

  Refusal(String code, String reason) {
    super(reason);
    this.code = code;
  }

  /** The rest of a sentence about the server. */
  static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return switch (refusal.code) {
          case "403" -> "needs its API secret; set api-secret";
          case "429", "433" -> "needs its VideoRoom's admin key; set admin-key";
          case "460" -> "has no VideoRoom plug-in; enable it";
          default -> "says \"" + refusal.getMessage() + "\"";
        };
      } else if (cause instanceof CertificateException) {
        return "has a certificate that is not trusted or not for its name; name it in the setting trust";
      } else if (cause instanceof WebSocketHandshakeException) {
        return "answers, but not as Janus's WebSocket API; check its port and path";
      }
    }
    return "does not answer; check that it runs, and has its WebSocket transport on";
  }
}
