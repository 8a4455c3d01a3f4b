package org.casement.room.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReconnectPolicyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void delaysGrowDifferAndStayShort(int seed) {
    var policy = new ReconnectPolicy(new Random(seed));
    List<Long> delays = new ArrayList<>();
    for (long now = 0; now < 600_000; ) {
      long began = now;
      policy.beginAttempt(now);
      while (!policy.isDue(now)) {
        now++;
      }
      delays.add(now - began);
    }
    assertThat(delays.get(0)).isLessThan(250);
    assertThat(delays.subList(3, delays.size())).allMatch(delay -> delay >= 750 && delay < 2_500);
    assertThat(Set.copyOf(delays)).hasSizeGreaterThan(100);
  }

  @Test
  void theTimeoutDoublesIfTheOldConnectionWasOnlySlow() {
    var policy = new ReconnectPolicy(new Random(1));
    long first = policy.timeout();
    policy.answered(true);
    assertThat(policy.timeout()).isEqualTo(first);
    policy.beginAttempt(0);
    policy.answered(true);
    assertThat(policy.timeout()).isEqualTo(2 * first);
  }
}
