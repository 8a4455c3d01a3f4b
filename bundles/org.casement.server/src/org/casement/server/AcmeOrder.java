package org.casement.server;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.proxy.Proxies;
import org.casement.proxy.ProxyException;
import org.casement.signaling.SignalingException;
import org.casement.signaling.web.ServerCertificate;
import org.casement.storage.StorageException;
import org.shredzone.acme4j.Authorization;
import org.shredzone.acme4j.Order;
import org.shredzone.acme4j.Problem;
import org.shredzone.acme4j.Status;
import org.shredzone.acme4j.challenge.TlsAlpn01Challenge;
import org.shredzone.acme4j.exception.AcmeException;
import org.shredzone.acme4j.exception.AcmeLazyLoadingException;
import org.shredzone.acme4j.exception.AcmeNetworkException;
import org.shredzone.acme4j.exception.AcmeProtocolException;

/**
 * Orders one certificate from an ACME authority. It proves control of the domain by TLS-ALPN-01,
 * which needs no port but 443.
 */
record AcmeOrder(AcmeAccount account, String domain) {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final int PROXY_TIMEOUT_MILLIS = 15_000;

  /** {@code challenge} is given the certificate that the server must show to the authority. */
  ServerCertificate place(Consumer<ServerCertificate> challenge)
      throws SignalingException, StorageException, TermsException, InterruptedException {
    try {
      Proxies.probe(account.options().directory(), PROXY_TIMEOUT_MILLIS);
      Order order = account.logIn().newOrder().domain(domain).create();
      for (Authorization authorization : order.getAuthorizations()) {
        if (authorization.getStatus() != Status.VALID) {
          prove(authorization, challenge);
        }
      }
      order.waitUntilReady(TIMEOUT);
      KeyPair key = AcmeAccount.newKey("EC", 256);
      order.execute(key);
      if (order.waitForCompletion(TIMEOUT) != Status.VALID) {
        throw failure("the authority refuses the order" + detail(order.getError()));
      }
      return new ServerCertificate(order.getCertificate().getCertificateChain(), key.getPrivate());
    } catch (ProxyException e) {
      throw failure(authority() + " " + e.predicate());
    } catch (AcmeException
        | IOException
        | AcmeLazyLoadingException
        | AcmeProtocolException
        | GeneralSecurityException e) {
      throw failure(explain(e));
    }
  }

  private void prove(Authorization authorization, Consumer<ServerCertificate> serve)
      throws AcmeException, GeneralSecurityException, SignalingException, InterruptedException {
    TlsAlpn01Challenge challenge =
        authorization
            .findChallenge(TlsAlpn01Challenge.class)
            .orElseThrow(() -> failure("the authority does not offer TLS-ALPN-01; use --cert"));
    // The library signs this certificate with RSA.
    KeyPair key = AcmeAccount.newKey("RSA", 2_048);
    serve.accept(
        new ServerCertificate(
            List.of(challenge.createCertificate(key, authorization.getIdentifier())),
            key.getPrivate()));
    challenge.trigger();
    if (challenge.waitForCompletion(TIMEOUT) != Status.VALID) {
      throw failure(
          "the authority could not verify this server"
              + detail(challenge.getError())
              + "; check that the name points here, and that TCP port 443 is open");
    }
  }

  private String explain(Exception failure) {
    String authority = authority();
    boolean unreachable = false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException && unreachable) {
        return "the certificate of " + authority + " is not trusted; name it with --acme-trust";
      }
      unreachable |= cause instanceof AcmeNetworkException;
    }
    return unreachable
        ? authority + " cannot be reached; check this server's network, and --acme-directory"
        : authority + " answers: " + String.valueOf(failure.getMessage()).replaceFirst("\\.$", "");
  }

  private String authority() {
    return account.options().directory().getHost();
  }

  private static String detail(Optional<Problem> problem) {
    return problem.map(known -> " (" + known + ")").orElse("");
  }

  private SignalingException failure(String why) {
    return new SignalingException("There is no certificate for " + domain + ": " + why + ".");
  }
}
