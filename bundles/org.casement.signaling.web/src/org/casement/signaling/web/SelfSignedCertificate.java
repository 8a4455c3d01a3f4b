package org.casement.signaling.web;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.casement.signaling.SignalingException;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/**
 * Creates the host's self-signed certificate, and keeps it in the data folder so that its
 * fingerprint stays the same.
 */
public final class SelfSignedCertificate {
  private static final String FILE = "certificate.json";

  /** Apple's systems refuse a certificate that is valid for longer, even when told to trust it. */
  private static final Duration VALIDITY = Duration.ofDays(820);

  private SelfSignedCertificate() {}

  /**
   * Returns the stored certificate. If there is none or it has expired, creates one for these IP
   * addresses.
   */
  public static synchronized ServerCertificate stored(List<String> addresses)
      throws SignalingException {
    var file = new CertificateJson(DataFolder.ofThisProcess(), FILE);
    try {
      ServerCertificate kept = file.load().orElse(null);
      if (kept != null && kept.chain().get(0).getNotAfter().toInstant().isAfter(Instant.now())) {
        return kept;
      }
      ServerCertificate made = make(addresses);
      file.store(made);
      return made;
    } catch (StorageException e) {
      throw new SignalingException(String.valueOf(e.getMessage()), e);
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new SignalingException("No certificate could be made (" + e + ").", e);
    }
  }

  static ServerCertificate make(List<String> addresses)
      throws GeneralSecurityException, OperatorCreationException, IOException {
    var generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    KeyPair pair = generator.generateKeyPair();
    var name = new X500Name("CN=Casement");
    Instant from = Instant.now().minus(Duration.ofDays(1));
    GeneralName[] names =
        addresses.stream()
            .map(address -> new GeneralName(GeneralName.iPAddress, address))
            .toArray(GeneralName[]::new);
    X509CertificateHolder holder =
        new JcaX509v3CertificateBuilder(
                name,
                new BigInteger(120, new SecureRandom()),
                Date.from(from),
                Date.from(from.plus(VALIDITY)),
                name,
                pair.getPublic())
            .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
            .addExtension(
                Extension.extendedKeyUsage,
                false,
                new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
            .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()));
    return new ServerCertificate(
        List.of(new JcaX509CertificateConverter().getCertificate(holder)), pair.getPrivate());
  }
}
