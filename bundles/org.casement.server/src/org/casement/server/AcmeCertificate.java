package org.casement.server;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.casement.concurrent.Threads;
import org.casement.signaling.SignalingException;
import org.casement.signaling.web.CertificateJson;
import org.casement.signaling.web.CertificateSource;
import org.casement.signaling.web.ServerCertificate;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A domain's certificate from an ACME authority, kept in the data folder and renewed in time. */
final class AcmeCertificate implements CertificateSource, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AcmeCertificate.class);

  private final AcmeOrder order;
  private final CertificateJson file;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable ServerCertificate certificate;
  private volatile @Nullable ServerCertificate challenge;

  AcmeCertificate(String domain, ServerOptions.Acme options, DataFolder folder)
      throws StorageException {
    var account = new AcmeAccount(options, folder);
    order = new AcmeOrder(account, domain);
    file = new CertificateJson(folder, account.fileName("-" + domain));
    certificate = file.load().orElse(null);
  }

  /** Blocks if there is no valid certificate yet. The server must be listening already. */
  void start() throws SignalingException, StorageException, TermsException, InterruptedException {
    if (certificate == null || !schedule().until().isAfter(Instant.now())) {
      obtain();
    }
    Threads.start("casement-acme", this::keepRenewed);
  }

  @Override
  public Optional<ServerCertificate> current() {
    return Optional.ofNullable(certificate);
  }

  @Override
  public Optional<ServerCertificate> challenge() {
    return Optional.ofNullable(challenge);
  }

  @Override
  public void close() {
    closed.countDown();
  }

  private void keepRenewed() {
    try {
      do {
        if (schedule().isDue(Instant.now())) {
          renew();
        }
      } while (!closed.await(
          schedule().nextCheck(Instant.now()).toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void renew() throws InterruptedException {
    try {
      obtain();
    } catch (SignalingException | StorageException | TermsException | RuntimeException e) {
      if (closed.getCount() > 0) {
        LOG.warn(
            "Renewing the certificate has failed; it is valid until {}. {}",
            schedule().until(),
            e.getMessage());
      }
    }
  }

  private void obtain()
      throws SignalingException, StorageException, TermsException, InterruptedException {
    try {
      ServerCertificate issued = order.place(answer -> challenge = answer);
      certificate = issued;
      LOG.info("Got a certificate that is valid until {}", schedule().until());
      file.store(issued);
    } catch (GeneralSecurityException e) {
      throw new SignalingException("The new certificate cannot be stored (" + e + ").", e);
    } finally {
      challenge = null;
    }
  }

  private RenewalSchedule schedule() {
    return RenewalSchedule.of(current().orElseThrow().chain().get(0));
  }
}
