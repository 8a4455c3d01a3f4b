package org.casement.signaling.web;

import java.util.Optional;

/** Supplies a server's certificate. It is asked at every TLS handshake, on any thread. */
public interface CertificateSource {
  /** Empty while there is no certificate yet, and handshakes then fail. */
  Optional<ServerCertificate> current();

  /** The certificate that answers an ACME authority's TLS-ALPN-01 challenge, while one is open. */
  default Optional<ServerCertificate> challenge() {
    return Optional.empty();
  }
}
