package org.casement.transport.janus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyFrameGateTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "lone guests do not wait, -5000 0 3000 60000, 0 0 0 0",
    "guests who come together do not wait, 0 1 300, 0 0 0",
    "latecomers form the next group, 0 301 2999 3000 3001, 0 2699 1 0 2999"
  })
  void waits(String name, String arrivals, String expected) {
    var gate = new KeyFrameGate();

    assertThat(
            Arrays.stream(arrivals.split(" "))
                .map(now -> String.valueOf(gate.waitMillis(Long.parseLong(now)))))
        .containsExactly(expected.split(" "));
  }

  @Test
  void groupsKeepTheirDistanceAndNobodyWaitsLongerThanThat() {
    var random = new Random(1);
    var gate = new KeyFrameGate();
    long group = -KeyFrameGate.INTERVAL_MILLIS;
    for (long now = 0; now < 10_000_000; now += random.nextInt(1 << random.nextInt(14))) {
      long wait = gate.waitMillis(now);
      assertThat(wait).isBetween(0L, KeyFrameGate.INTERVAL_MILLIS);
      if (now + wait > group + KeyFrameGate.OPEN_MILLIS) {
        assertThat(now + wait).isGreaterThanOrEqualTo(group + KeyFrameGate.INTERVAL_MILLIS);
        group = now + wait;
      }
    }
  }
}
