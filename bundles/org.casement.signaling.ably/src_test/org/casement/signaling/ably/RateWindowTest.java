package org.casement.signaling.ably;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateWindowTest {
  private final RateWindow window = new RateWindow();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void theServerNeverGetsMoreThanTheRateHoweverTheNetworkStalls(int seed) {
    var random = new Random(seed);
    List<Long> arrivals = new ArrayList<>();
    Deque<Long> answers = new ArrayDeque<>();
    long stalledUntil = 0;
    for (long now = 0; now < 60_000; now++) {
      stalledUntil = random.nextInt(4_000) == 0 ? now + random.nextInt(3_000) : stalledUntil;
      for (; !answers.isEmpty() && answers.element() <= now; answers.remove()) {
        window.answered(1, now);
      }
      if (window.waitMillis(1, 40, now) == 0) {
        window.sent(1);
        long previous = arrivals.isEmpty() ? 0 : arrivals.get(arrivals.size() - 1);
        long arrival = Math.max(previous, Math.max(now, stalledUntil) + 20);
        arrivals.add(arrival);
        answers.add(arrival + 20);
      }
    }
    assertThat(arrivals).hasSizeGreaterThan(1_500);
    for (int i = 40; i < arrivals.size(); i++) {
      assertThat(arrivals.get(i) - arrivals.get(i - 40)).isGreaterThan(1_000);
    }
  }

  @Test
  void aLargeMessageCountsAsSeveral() {
    window.sent(1);
    window.answered(1, 0);
    assertThat(window.waitMillis(20_000, 2, 5)).isZero();
    assertThat(window.waitMillis(30_000, 2, 5)).isEqualTo(1_000);
    assertThat(window.waitMillis(60_000, 2, 1_005)).isZero();
    window.sent(60_000);
    assertThat(window.waitMillis(1, 3, 1_005)).isEqualTo(RateWindow.UNTIL_ANSWERED);
    assertThat(window.waitMillis(1, 4, 1_005)).isZero();
  }

  @Test
  void aLostConnectionFreesItsPlacesAfterASecond() {
    window.sent(1);
    assertThat(window.waitMillis(1, 1, 9_000)).isEqualTo(RateWindow.UNTIL_ANSWERED);
    window.abandon(9_000);
    assertThat(window.waitMillis(1, 1, 9_500)).isEqualTo(505);
    assertThat(window.waitMillis(1, 1, 10_005)).isZero();
  }
}
