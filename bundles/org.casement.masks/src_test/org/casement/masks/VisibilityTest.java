package org.casement.masks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;
import org.junit.jupiter.api.Test;

class VisibilityTest {
  private static final int SIDE = 24;
  private static final long TRANSPARENT = 5;

  @Test
  void exactlyTheUncoveredPixelsAreVisible() {
    for (int seed = 0; seed < 3_000; seed++) {
      var random = new Random(seed);
      List<TopLevel> stack = new ArrayList<>();
      for (long id = random.nextInt(10) == 0 ? 2 : 1; id <= TRANSPARENT; id++) {
        var bounds =
            new Rect(
                random.nextInt(12),
                random.nextInt(12),
                1 + random.nextInt(12),
                1 + random.nextInt(12));
        stack.add(new TopLevel(id, bounds, bounds.shifted(1, 1).intersection(bounds), false));
      }
      Collections.shuffle(stack, random);
      List<Rect> visible =
          Visibility.of(
              new Place(1, WindowTracker.WHOLE),
              stack,
              above -> above == TRANSPARENT ? List.of() : List.of(WindowTracker.WHOLE));
      for (int at = 0; at < SIDE * SIDE; at++) {
        var pixel = new Rect(at % SIDE, at / SIDE, 1, 1);
        long top =
            stack.stream()
                .filter(each -> each.id() != TRANSPARENT && each.bounds().contains(pixel))
                .mapToLong(TopLevel::id)
                .reduce(0, (lower, upper) -> upper);
        if (visible.stream().anyMatch(part -> part.contains(pixel)) != (top == 1)) {
          throw new AssertionError("Seed " + seed + ", pixel " + pixel);
        }
      }
    }
  }

  @Test
  void aDriftingWindowShowsAtEveryOffsetAndCoversNothing() {
    var bounds = new Rect(100, 100, 50, 50);
    var drift = new Rect(-10, 0, 31, 1);
    List<TopLevel> stack =
        List.of(
            new TopLevel(1, bounds, bounds, false, drift),
            new TopLevel(2, bounds, bounds, false, drift));

    assertThat(
            Visibility.of(
                new Place(1, new Rect(5, 5, 10, 2)), stack, id -> List.of(WindowTracker.WHOLE)))
        .containsExactly(new Rect(95, 105, 40, 2));
  }

  @Test
  void aPartIsRelativeToTheWindowsAreaAndNotToItsFrame() {
    var window = new TopLevel(1, new Rect(-100, 50, 200, 100), new Rect(-96, 80, 192, 66), false);

    assertThat(
            Visibility.of(new Place(1, new Rect(10, 10, 20, 5)), List.of(window), id -> List.of()))
        .containsExactly(new Rect(-86, 90, 20, 5));
  }
}
