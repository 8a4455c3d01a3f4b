package org.casement.capture.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LevelTest {
  @Test
  void aPeakShowsAtOnceAndFallsAway() {
    var clock = new FakeComputer();
    var level = new Level(clock);
    level.add(new short[] {5, -16_384});
    assertThat(level.decibels()).isCloseTo(-6, within(0.1));

    clock.pause(100);
    level.add(new short[2]);
    assertThat(level.decibels()).isCloseTo(-12, within(0.1));
    clock.pause(1_000);
    assertThat(level.decibels()).isEqualTo(Level.FLOOR);
  }
}
