package org.casement.signaling.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMException;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.casement.signaling.SignalingException;

/** A certificate chain with its private key. */
public record ServerCertificate(List<X509Certificate> chain, PrivateKey key) {
  /** Reads PEM files, as certbot and OpenSSL write them. One file may hold both parts. */
  public static ServerCertificate read(Path chainFile, Path keyFile) throws SignalingException {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      for (Object item : pemItems(chainFile)) {
        if (item instanceof X509CertificateHolder holder) {
          chain.add(new JcaX509CertificateConverter().getCertificate(holder));
        }
      }
      if (chain.isEmpty()) {
        throw new SignalingException(chainFile + " holds no certificate; give one in PEM form.");
      }
      PrivateKey key = readKey(keyFile);
      if (!belongTogether(key, chain.get(0).getPublicKey())) {
        throw new SignalingException(
            "The key in %s is not that of the first certificate in %s."
                .formatted(keyFile, chainFile));
      }
      return new ServerCertificate(chain, key);
    } catch (GeneralSecurityException | PEMException e) {
      throw new SignalingException(
          "The certificate in " + chainFile + " cannot be used (" + e.getMessage() + ").", e);
    }
  }

  /** Returns the SHA-256 fingerprint, formatted as browsers show it. */
  public String fingerprint() throws SignalingException {
    try {
      return HexFormat.ofDelimiter(":")
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(chain.get(0).getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new SignalingException("The certificate cannot be used (" + e.getMessage() + ").", e);
    }
  }

  /** Returns the certificate's DNS names, leaving out wildcards. */
  public List<String> hostNames() {
    try {
      return Objects.requireNonNullElse(
              chain.get(0).getSubjectAlternativeNames(), List.<List<?>>of())
          .stream()
          .filter(name -> name.get(0).equals(GeneralName.dNSName))
          .map(name -> String.valueOf(name.get(1)))
          .filter(name -> name.matches("[A-Za-z0-9.-]+"))
          .toList();
    } catch (CertificateParsingException e) {
      return List.of();
    }
  }

  public SSLContext context() throws SignalingException {
    try {
      char[] none = {};
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, none);
      store.setKeyEntry("server", key, none, chain.toArray(Certificate[]::new));
      var managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      managers.init(store, none);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new SignalingException("The certificate cannot be used (" + e.getMessage() + ").", e);
    }
  }

  @Override
  public String toString() {
    return "ServerCertificate[" + chain.get(0).getSubjectX500Principal() + "]";
  }

  private static PrivateKey readKey(Path file) throws SignalingException, PEMException {
    // The JDK knows the algorithm that Bouncy Castle calls ECDSA as EC.
    var converter =
        new JcaPEMKeyConverter().setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC");
    for (Object item : pemItems(file)) {
      if (item instanceof PrivateKeyInfo key) {
        return converter.getPrivateKey(key);
      } else if (item instanceof PEMKeyPair pair) {
        return converter.getPrivateKey(pair.getPrivateKeyInfo());
      } else if (item instanceof PKCS8EncryptedPrivateKeyInfo
          || item instanceof PEMEncryptedKeyPair) {
        throw new SignalingException(
            "The key in " + file + " has a passphrase; remove it with \"openssl pkey\".");
      }
    }
    throw new SignalingException(file + " holds no private key; give one in PEM form.");
  }

  private static boolean belongTogether(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    if (!key.getAlgorithm().equals(certified.getAlgorithm())) {
      return false;
    }
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    try {
      return signature.verify(signed);
    } catch (SignatureException e) {
      return false;
    }
  }

  private static List<Object> pemItems(Path file) throws SignalingException {
    String text;
    try {
      // Dropping zero bytes and the byte order mark turns UTF-16 and UTF-8 files into ASCII.
      text = new String(Files.readAllBytes(file), US_ASCII).replaceAll("[^\\n -~]", "");
    } catch (IOException e) {
      throw new SignalingException(file + " cannot be read; check its path and permissions.", e);
    }
    List<Object> items = new ArrayList<>();
    try (var parser = new PEMParser(new StringReader(text))) {
      for (Object item = parser.readObject(); item != null; item = parser.readObject()) {
        items.add(item);
      }
    } catch (IOException | IllegalStateException e) {
      throw new SignalingException(file + " is damaged or cut short; copy the whole PEM file.", e);
    }
    return items;
  }
}
