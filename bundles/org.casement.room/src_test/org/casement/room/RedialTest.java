package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedialTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void pausesGrowDifferAndStayShort(int seed) {
    var redial = new Redial(new Random(seed));
    List<Long> pauses = new ArrayList<>();
    for (long now = 0; now < 600_000; ) {
      long began = now;
      redial.begin(now);
      while (!redial.isDue(now)) {
        now++;
      }
      pauses.add(now - began);
    }
    assertThat(pauses.get(0)).isLessThan(250);
    assertThat(pauses.subList(3, pauses.size())).allMatch(pause -> pause >= 750 && pause < 2_500);
    assertThat(Set.copyOf(pauses)).hasSizeGreaterThan(100);
  }

  @Test
  void aWayThatIsOnlySlowIsDoubtedLessAndLess() {
    var redial = new Redial(new Random(1));
    long first = redial.patience();
    redial.answered(true);
    assertThat(redial.patience()).isEqualTo(first);
    redial.begin(0);
    redial.answered(true);
    assertThat(redial.patience()).isEqualTo(2 * first);
  }
}
