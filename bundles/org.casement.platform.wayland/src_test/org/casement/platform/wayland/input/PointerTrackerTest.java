package org.casement.platform.wayland.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointerTrackerTest {
  private final PointerTracker tracker =
      new PointerTracker(new Rect(0, 0, 800, 600), 2, Optional.empty());

  private void see(int x, int y, long now) {
    tracker.observed(Optional.of(new Point(x, y)), now);
  }

  @Test
  void theGuestsOwnMovesNeverCountHoweverWildLateOrThinnedOut() {
    var random = new Random(3);
    var sent = new Point[2_000];
    for (int now = 0; now < sent.length; now++) {
      sent[now] = new Point(random.nextInt(800), random.nextInt(600));
      tracker.sending(sent[now]);
      if (now >= 20 && random.nextInt(3) == 0) {
        see(sent[now - 20].x() + random.nextInt(2), sent[now - 20].y(), now);
      }
      assertThat(tracker.presenterHasPriority(now)).isFalse();
    }
    assertThat(tracker.wasShaken()).isFalse();
  }

  @Test
  void thePresenterHasTheMouseForASecondAfterMovingIt() {
    tracker.sending(new Point(10, 10));
    see(10, 10, 0);
    see(20, 10, 100);
    assertThat(tracker.lastSent()).isEmpty();
    assertThat(tracker.presenterHasPriority(1_099)).isTrue();
    assertThat(tracker.presenterHasPriority(1_100)).isFalse();
    assertThat(tracker.takeStrayed()).isFalse();

    tracker.observed(Optional.empty(), 2_000);
    assertThat(tracker.takeStrayed()).isTrue();
    assertThat(tracker.takeStrayed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"100, 150, true", "40, 300, true", "20, 50, false", "300, 700, false"})
  void onlyQuickWideStrokesAreAShake(int width, long millisEach, boolean shaken) {
    tracker.sending(new Point(200, 200));
    for (int stroke = 0; stroke < 9; stroke++) {
      see(200 + stroke % 2 * width, 200, stroke * millisEach);
    }
    assertThat(tracker.wasShaken()).isEqualTo(shaken);
  }
}
