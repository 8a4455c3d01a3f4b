package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacerTest {
  private final Pacer pacer = new Pacer(0);

  @ParameterizedTest
  @CsvSource({
    "AUTOMATIC, 0, 60",
    "AUTOMATIC, 5, 5",
    "LOW_BANDWIDTH, 0, 15",
    "LOW_BANDWIDTH, 10, 10"
  })
  void aSourceThatAlwaysChangesIsGrabbedAtTheCap(Preset preset, int cap, int expected) {
    long interval = 60_000 / new Quality(preset, cap, 0, 0).framesPerSecond();
    int grabs = 0;
    for (long now = 0; now < 60_000; now++) {
      if (pacer.remaining(now, interval) <= 0) {
        pacer.grabbed(now, interval);
        grabs++;
      }
    }
    assertThat(grabs).isEqualTo(expected);
  }

  @Test
  void aChangeInTwoStepsDoesNotWaitButAThirdStepDoes() {
    pacer.grabbed(1000, 16);
    assertThat(pacer.remaining(1001, 16)).isNotPositive();
    pacer.grabbed(1001, 16);
    assertThat(pacer.remaining(1002, 16)).isEqualTo(14);
  }

  @Test
  void aLiftedCapAppliesAtOnce() {
    pacer.grabbed(0, 1000);
    assertThat(pacer.remaining(20, 16)).isNotPositive();
  }
}
