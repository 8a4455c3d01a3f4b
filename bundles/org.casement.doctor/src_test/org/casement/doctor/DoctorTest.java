package org.casement.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.transport.TransportException;
import org.junit.jupiter.api.Test;

class DoctorTest {
  @Test
  void aProvidersExceptionIsReportedInItsOwnWords() {
    var finding =
        Doctor.start(
            "library",
            () -> {
              throw new TransportException("Install libpulse.");
            });

    assertThat(finding.join()).isEqualTo(Finding.failed("library", "Install libpulse."));
  }

  @Test
  void anyOtherFailureIsBlamedOnTheCheck() {
    var finding =
        Doctor.start(
            "library",
            () -> {
              throw new UnsatisfiedLinkError("x");
            });

    assertThat(finding.join())
        .isEqualTo(
            Finding.failed(
                "library", "The check itself failed (java.lang.UnsatisfiedLinkError: x)."));
  }
}
