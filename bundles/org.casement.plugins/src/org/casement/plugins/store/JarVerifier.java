package org.casement.plugins.store;

import java.io.IOException;
import java.io.OutputStream;
import java.security.CodeSigner;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathValidator;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Checks a jar's checksums and signature. */
final class JarVerifier {
  private static final Pattern SIGNATURE_FILE =
      Pattern.compile("(?i)META-INF/(MANIFEST\\.MF|SIG-[^/]*|[^/]*\\.(SF|RSA|DSA|EC))");

  private JarVerifier() {}

  /**
   * Returns the signer, or an empty string if the jar is not signed.
   *
   * @throws SecurityException if a signed jar has an entry that was changed, added or removed
   */
  static String check(JarFile jar) throws IOException {
    Set<List<CodeSigner>> signers = new HashSet<>();
    Set<String> names = new HashSet<>();
    List<String> ambiguous = new ArrayList<>();
    for (JarEntry entry : Collections.list(jar.entries())) {
      try (var in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
        long size = in.transferTo(OutputStream.nullOutputStream());
        // No signature covers a folder, yet Java reads "X.class/" when it is asked for "X.class".
        if (!names.add(entry.getName().replaceFirst("/$", ""))
            || (entry.isDirectory() && size > 0)) {
          ambiguous.add(entry.getName());
        }
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("wrong checksum of " + entry.getName());
        }
      }
      if (!entry.isDirectory() && !SIGNATURE_FILE.matcher(entry.getName()).matches()) {
        signers.add(entry.getCodeSigners() == null ? List.of() : List.of(entry.getCodeSigners()));
      }
    }
    if (signers.stream().allMatch(List::isEmpty)) {
      return "";
    }
    if (signers.size() > 1) {
      throw new SecurityException("a file was added");
    }
    if (!ambiguous.isEmpty()) {
      throw new SecurityException(ambiguous.get(0) + " was added");
    }
    for (var section : jar.getManifest().getEntries().entrySet()) {
      boolean signed =
          section.getValue().keySet().stream().anyMatch(key -> key.toString().endsWith("-Digest"));
      JarEntry entry = jar.getJarEntry(section.getKey());
      if (signed && (entry == null || !entry.getName().equals(section.getKey()))) {
        throw new SecurityException(section.getKey() + " is missing");
      }
    }
    return describe(signers.iterator().next().get(0));
  }

  /** Anyone can put any name in a certificate, so the text starts with whether it is verified. */
  private static String describe(CodeSigner signer) {
    var certificate = (X509Certificate) signer.getSignerCertPath().getCertificates().get(0);
    return (isTrusted(signer) ? "verified: " : "unverified: ")
        + certificate.getSubjectX500Principal().getName();
  }

  private static boolean isTrusted(CodeSigner signer) {
    try {
      var managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      managers.init((KeyStore) null);
      var rules =
          new PKIXParameters(
              Arrays.stream(
                      ((X509TrustManager) managers.getTrustManagers()[0]).getAcceptedIssuers())
                  .map(authority -> new TrustAnchor(authority, null))
                  .collect(Collectors.toSet()));
      rules.setRevocationEnabled(false);
      CertPathValidator.getInstance("PKIX").validate(signer.getSignerCertPath(), rules);
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }
}
