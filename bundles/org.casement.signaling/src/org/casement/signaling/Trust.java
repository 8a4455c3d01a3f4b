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

/** Builds the TLS context with which a backend verifies the server that it connects to. */
public final class Trust {
  private Trust() {}

  /**
   * Returns a context that trusts only the certificates in a file.
   *
   * @param certificateFile the path of a PEM or DER file, or empty for Java's default trust store
   * @throws SignalingException if the file cannot be read or holds no certificate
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
