package org.casement.signaling;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Whom a backend trusts when it dials out over TLS. */
public final class Trust {
  private Trust() {}

  /**
   * Trusts the certificates in this PEM or DER file alone, or Java's usual authorities if the name
   * is empty.
   */
  public static SSLContext in(String certificateFile) throws SignalingException {
    try {
      if (certificateFile.isEmpty()) {
        return SSLContext.getDefault();
      }
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      try (InputStream in = new FileInputStream(certificateFile)) {
        for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
          store.setCertificateEntry("trusted" + store.size(), each);
        }
      }
      if (store.size() == 0) {
        throw new CertificateException("it is empty");
      }
      var managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      managers.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new SignalingException(
          "The trusted certificate %s cannot be read (%s)."
              .formatted(certificateFile, e.getMessage()),
          e);
    }
  }
}
