package org.casement.transport.janus;

import java.net.http.WebSocketHandshakeException;
import java.security.cert.CertificateException;

/** An error response from Janus. */
final class JanusException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String code;

  JanusException(String code, String reason) {
    super(reason);
    this.code = code;
  }

  /**
   * Explains a failure to the user, as the rest of a sentence that begins with the server's name.
   */
  static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof JanusException error) {
        return switch (error.code) {
          case "403" -> "needs its API secret; set api-secret";
          case "429", "433" -> "needs its VideoRoom's admin key; set admin-key";
          case "460" -> "has no VideoRoom plug-in; enable it";
          default -> "says \"" + error.getMessage() + "\"";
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
