package org.casement.platform.windows.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.capture.Rect;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PollScheduleTest {
  /** Counts the reads in the last three seconds of ten. */
  @ParameterizedTest
  @CsvSource({
    "a film, 600, 2, 60000, 200",
    "a still screen, 0, 2, 60000, 12",
    "a blinking caret, 2, 2, 60000, 12",
    "a still screen that is slow to read, 0, 20, 60000, 6",
    "a still screen that is very slow to read, 0, 200, 60000, 3",
    "a user at work, 0, 2, 20, 200"
  })
  void readsAsOftenAsIsUseful(String what, int damageWidth, int cost, int idle, int expected) {
    var schedule = new PollSchedule(0);
    List<Rect> damage = damageWidth == 0 ? List.of() : List.of(new Rect(0, 0, damageWidth, 20));
    int reads = 0;
    for (long now = 0; now < 10_000; now += PollSchedule.TICK) {
      if (schedule.isDue(now, idle)) {
        schedule.read(now, now + cost, damage);
        reads += now >= 7_000 ? 1 : 0;
      }
    }
    assertThat(reads).as(what).isBetween(expected - 1, expected + 1);
  }
}
