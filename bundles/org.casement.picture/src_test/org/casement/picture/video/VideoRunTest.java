package org.casement.picture.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.casement.picture.change.Region;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VideoRunTest {
  private static final Rect FILM = new Rect(0, 0, 640, 360);

  /** The gaps between frames repeat in turn. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "30 frames a second,           33,              90",
    "a film on a 30 Hz screen,     33 33 33 67,     120",
    "a camera at 10,               100 85 115,      270",
    "a camera in poor light,       133 167,         400",
    "a player that drops frames,   33 33 33 33 33 33 33 33 33 100, 160"
  })
  void theMotionGoesOnBetweenFramesAndStopsSoonAfterTheLast(
      String name, String pattern, long stillWithin) {
    long[] gaps = Arrays.stream(pattern.split(" ")).mapToLong(Long::parseLong).toArray();
    long now = 0;
    var run = new VideoRun(1, new VideoLayouts().next(FILM, 1_000), FILM, 33, now);

    for (int frame = 0; frame < 100; frame++) {
      now += gaps[frame % gaps.length];
      assertThat(run.stillAt()).as("before frame %d", frame).isGreaterThan(now);
      run.changed(Change.of(Region.of(FILM)), now);
    }

    assertThat(run.stillAt() - now).isLessThanOrEqualTo(stillWithin);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the same rectangle,           640, 0, 9000, true",
    "a thin rim,                   646, 0,  100, true",
    "a thin rim that has lasted,   646, 0, 2000, false",
    "a wide rim,                   700, 0,  100, false",
    "a smaller rectangle,          400, 0,  100, false",
    "motion after a slice,         640, 8,  100, false"
  })
  void aRunGoesOnOnlyForMotionThatItNearlyCovers(
      String name, int width, int yieldedRows, long now, boolean expected) {
    var run = new VideoRun(1, new VideoLayouts().next(FILM, 1_000), FILM, 33, 0);
    run.yieldRows(yieldedRows);

    assertThat(run.serves(new Rect(0, 0, width, FILM.height()), now)).isEqualTo(expected);
  }
}
