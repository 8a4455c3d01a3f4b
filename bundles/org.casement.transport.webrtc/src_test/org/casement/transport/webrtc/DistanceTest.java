package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.transport.webrtc.Distance.Verdict;
import org.junit.jupiter.api.Test;

class DistanceTest {
  private final Distance distance = new Distance();

  @Test
  void aSubscriberIsFarOnlyAfterSeveralSlowChecks() {
    assertThat(distance.update(0, 0)).isEqualTo(Verdict.UNKNOWN);
    assertThat(distance.update(61, 3)).isEqualTo(Verdict.UNKNOWN);
    assertThat(distance.update(140, 4)).isEqualTo(Verdict.FAR);
    assertThat(distance.roundTripMillis()).isEqualTo(61);
  }

  @Test
  void oneQuickCheckShowsThatABusySubscriberIsNear() {
    assertThat(distance.update(90, 3)).isEqualTo(Verdict.UNKNOWN);
    assertThat(distance.update(2, 4)).isEqualTo(Verdict.NEAR);
  }
}
