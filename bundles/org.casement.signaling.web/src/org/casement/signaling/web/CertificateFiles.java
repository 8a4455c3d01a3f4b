package org.casement.signaling.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.casement.signaling.SignalingException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A certificate in PEM files, which are read again whenever they have changed. */
public final class CertificateFiles implements CertificateSource {
  private static final Logger LOG = LoggerFactory.getLogger(CertificateFiles.class);

  private final Path chain;
  private final Path key;
  private String version;
  private ServerCertificate certificate;

  public CertificateFiles(Path chain, Path key) throws SignalingException {
    this.chain = chain;
    this.key = key;
    version = versionOf(chain) + versionOf(key);
    certificate = ServerCertificate.read(chain, key);
  }

  /** Keeps the old certificate while the files are unusable, as when only one is replaced yet. */
  @Override
  public synchronized Optional<ServerCertificate> current() {
    String now = versionOf(chain) + versionOf(key);
    if (!now.equals(version)) {
      version = now;
      try {
        certificate = ServerCertificate.read(chain, key);
        LOG.info("The certificate has been reloaded");
      } catch (SignalingException e) {
        LOG.warn("The earlier certificate stays in use. {}", e.getMessage());
      }
    }
    return Optional.of(certificate);
  }

  /** Follows symbolic links, which is how certbot and Kubernetes replace a certificate. */
  private static String versionOf(Path file) {
    try {
      var facts = Files.readAttributes(file, BasicFileAttributes.class);
      return "%s %s %s %s;"
          .formatted(
              facts.fileKey(), facts.lastModifiedTime(), facts.size(), Files.isReadable(file));
    } catch (IOException e) {
      return "missing;";
    }
  }
}
