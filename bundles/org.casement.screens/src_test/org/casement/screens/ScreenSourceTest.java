package org.casement.screens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class ScreenSourceTest {
  private static final Monitor MAIN = new Monitor("Main", "main", new Rect(0, 0, 800, 600));
  private static final Monitor LEFT = new Monitor("Side", "side", new Rect(-640, -20, 640, 480));
  private static final Monitor RIGHT = new Monitor("Side", "side", new Rect(800, 0, 640, 480));
  private static final Rect ALL = new Rect(-640, -20, 2080, 620);

  @Test
  void aMonitorIsFollowedOnceTheWindowsHaveSettledAndIsNeverReplaced() throws CaptureException {
    ScreenSource source = ScreenSource.monitor(1, List.of(MAIN, LEFT));
    assertThat(source.locate(List.of(MAIN, LEFT), ALL, 0)).contains(LEFT.area());

    assertThat(source.locate(List.of(MAIN), MAIN.area(), 10)).isEmpty();
    assertThat(source.whyNoPicture()).contains("(Side) is off");
    assertThat(source.settlingMillis()).isZero();

    assertThat(source.locate(List.of(MAIN, RIGHT), ALL, 20)).isEmpty();
    assertThat(source.whyNoPicture()).contains("in a moment");
    assertThat(source.locate(List.of(MAIN, RIGHT), ALL, 20 + source.settlingMillis()))
        .contains(RIGHT.area());
  }

  @Test
  void aRegionStaysWhenAnotherMonitorComes() throws CaptureException {
    var area = new Rect(10, 10, 100, 100);
    ScreenSource source = ScreenSource.region(area, List.of(MAIN), MAIN.area());
    assertThat(source.locate(List.of(MAIN, LEFT), ALL, 0)).contains(area);
  }

  @Test
  void whatIsNotThereIsRefused() {
    assertThatThrownBy(() -> ScreenSource.monitor(1, List.of(MAIN)))
        .hasMessageContaining("no screen:1");
    assertThatThrownBy(() -> ScreenSource.region(LEFT.area(), List.of(MAIN), MAIN.area()))
        .hasMessageContaining("does not lie inside");
  }
}
