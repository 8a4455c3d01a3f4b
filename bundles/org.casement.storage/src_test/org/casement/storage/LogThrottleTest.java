package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogThrottleTest {
  private final LogThrottle throttle = new LogThrottle();

  private long admitted(String logger, int records, long now) {
    return IntStream.range(0, records)
        .filter(i -> throttle.admit(logger, now) != LogThrottle.DROP)
        .count();
  }

  @Test
  void aFloodGetsOneBurstAndThenOneRecordASecond() {
    assertThat(admitted("flood", 3_000, 0)).isEqualTo(2_500);
    assertThat(admitted("flood", 100, 10_000)).isEqualTo(10);
    assertThat(admitted("quiet", 100, 10_000)).isEqualTo(100);
  }

  @Test
  void theNextRecordLearnsHowManyWereDropped() {
    admitted("flood", 3_000, 0);
    assertThat(throttle.admit("flood", 2_000)).isEqualTo(500);
    assertThat(throttle.admit("flood", 2_000)).isZero();
  }
}
