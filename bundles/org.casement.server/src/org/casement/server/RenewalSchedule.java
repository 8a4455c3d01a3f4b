package org.casement.server;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** Says when to renew a certificate that is valid for this period. */
record RenewalSchedule(Instant from, Instant until) {
  /** A timer stands still while a machine is suspended, so the date is checked this often. */
  private static final Duration MAX_WAIT = Duration.ofHours(1);

  private static final Duration MIN_RETRY = Duration.ofSeconds(1);

  static RenewalSchedule of(X509Certificate certificate) {
    return new RenewalSchedule(
        certificate.getNotBefore().toInstant(), certificate.getNotAfter().toInstant());
  }

  /** With a third of the lifetime left, as Let's Encrypt advises. */
  boolean isDue(Instant now) {
    return !now.isBefore(due());
  }

  /**
   * How long to wait before looking again. Once a renewal is overdue, that is an hour for ordinary
   * certificates, which stays within authorities' limits on failed attempts.
   */
  Duration nextCheck(Instant now) {
    Duration wait = isDue(now) ? lifetime().dividedBy(50) : Duration.between(now, due());
    return Collections.min(List.of(MAX_WAIT, Collections.max(List.of(MIN_RETRY, wait))));
  }

  private Instant due() {
    return until.minus(lifetime().dividedBy(3));
  }

  private Duration lifetime() {
    return Duration.between(from, until);
  }
}
