package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Random;
import java.util.function.Consumer;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.casement.picture.change.Move;
import org.casement.picture.codec.PatchEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoveDetectionTest {
  private static Change after(Consumer<FakeScreen> draw) {
    var screen = new FakeScreen(1001, 701, new Random(1));
    try (var encoder = new PatchEncoder()) {
      var shared = new SharedPicture(screen.frame(), true, encoder);
      draw.accept(screen);
      return shared.update(screen.frame(), Quality.DEFAULT, 1_000_000);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "one pixel up,        0,   0, 1001, 701,   0,   -1",
    "a line down,         0,   0, 1001, 701,   0,   18",
    "half a page,         0,   0, 1001, 701,   0, -350",
    "sideways,            0,   0, 1001, 701, -37,    0",
    "a pane,            313, 107,  411, 333,   0,  -13",
    "a pane sideways,   313, 107,  411, 333,   5,    0",
    "a small list,      500, 400,  120, 110,   0,  -12",
    "a map, 100, 100, 700, 500, 23, -41"
  })
  void scrollingLeavesOnlyTheGapToPatch(String name, int x, int y, int w, int h, int dx, int dy) {
    var pane = new Rect(x, y, w, h);

    Change change = after(screen -> screen.scroll(pane, dx, dy));

    assertThat(change.moves()).extracting(Move::dx, Move::dy).containsExactly(tuple(dx, dy));
    long gap = pane.area() - pane.intersection(pane.shifted(dx, dy)).area();
    assertThat(change.dirty().area()).isLessThanOrEqualTo(gap + pane.area() / 25);
  }

  @Test
  void aDraggedWindowMovesAndOnlyWhatItUncoversIsPatched() {
    var window = new Rect(200, 150, 400, 300);

    Change change = after(screen -> screen.drag(window, 131, -57));

    assertThat(change.moves()).extracting(Move::dx, Move::dy).containsExactly(tuple(131, -57));
    assertThat(change.dirty().minus(window).area()).isLessThan(window.area() / 50);
  }

  @Test
  void twoPanesScrollApart() {
    Change change =
        after(
            screen -> {
              screen.scroll(new Rect(0, 0, 480, 701), 0, -9);
              screen.scroll(new Rect(500, 0, 501, 701), 0, 30);
            });

    assertThat(change.moves()).hasSize(2);
    assertThat(change.dirty().area()).isLessThan(1001 * 50);
  }

  @Test
  void damageWithNoDifferenceCostsNothing() {
    assertThat(after(screen -> screen.scroll(screen.bounds(), 0, 0)).isEmpty()).isTrue();
  }
}
