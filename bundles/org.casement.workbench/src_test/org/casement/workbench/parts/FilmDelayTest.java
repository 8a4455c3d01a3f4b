package org.casement.workbench.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilmDelayTest {
  private final FilmDelay<Long> delay = new FilmDelay<>();

  @ParameterizedTest
  @CsvSource({
    "a film with sound, 80, true, 0 20 40 60 70 70",
    "a silent film, 80, false, 0 0 0 0 0 0",
    "typing beside music, 150, true, 0 0 0 0 0 0"
  })
  void delaysOnlyAFilmWithSound(String what, int gap, boolean hasSound, String expected) {
    var waits = new StringJoiner(" ");
    for (long now = 0; now < 6L * gap; now++) {
      long at = now;
      if (now % gap == 0) {
        delay.add(now, hasSound, now);
      }
      delay.take(now).ifPresent(added -> waits.add(String.valueOf(at - added)));
    }

    assertThat(waits).as(what).hasToString(expected);
  }

  @Test
  void neverShowsAnOlderFrameAfterANewerOne() {
    for (long now = 0; now <= 400; now += 40) {
      delay.add(now, true, now);
    }
    delay.add(401L, false, 401);

    assertThat(delay.take(401)).contains(320L);
    assertThat(delay.take(470)).contains(401L);
    assertThat(delay.take(1_000)).isEmpty();
  }

  @Test
  void showsNothingThatWaitedWhenThePictureWasPaused() {
    delay.add(0L, true, 0);
    delay.clear();

    assertThat(delay.take(1_000)).isEmpty();
  }
}
