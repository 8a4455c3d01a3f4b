package org.casement.masks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.masks.Anchor.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairingTest {
  private static final Rect SIZE = new Rect(0, 0, 100, 100);

  /** A plus marks a source that says where it lies on the desktop. */
  private static Picture picture(String text) {
    return new Picture(
        new SourceInfo(text.replace("+", ""), "", 0, 0, true),
        Optional.of(new Place(Place.SCREEN, SIZE)).filter(any -> text.endsWith("+")),
        SIZE);
  }

  private static List<Anchor> drawnOn(String source) {
    Picture picture = picture(source);
    var own = new Anchor(Surface.PICTURE, picture.key(), SIZE, SIZE);
    return picture.place().isPresent()
        ? List.of(own, new Anchor(Surface.SCREEN, "", SIZE, Rect.EMPTY))
        : List.of(own);
  }

  @ParameterizedTest
  @CsvSource({
    "screen:0+, window:1+, true",
    "screen:0+, screen:1, false",
    "screen:0+, view:a, false",
    "screen:0+, camera:0, true",
    "screen:0, screen:0, true",
    "screen:0, region:1, false",
    "window:1, screen:0, false",
    "view:a, screen:0+, false",
    "view:a, slides:a, true",
    "slides:a, screen:0, true",
    "camera:0, screen:0+, true"
  })
  void aSourceIsRefusedIfARectangleMayLieAnywhereInIt(
      String drawnOn, String shared, boolean allowed) {
    assertThat(picture(shared).canHide(drawnOn(drawnOn))).isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "screen:0+, true",
    "screen:0, false",
    "window:1, false",
    "view:a, true",
    "camera:0, true"
  })
  void windowsAreHiddenOnlyWhereTheyCanBeFollowedOrCannotBe(String shared, boolean allowed) {
    assertThat(picture(shared).canHideWindows()).isEqualTo(allowed);
  }

  @Test
  void afterAnyResizeItCoversContentThatKeptToAnEdgeOrTheMiddleOrWasScaled() {
    var random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      var rect =
          new Rect(
              random.nextInt(80),
              random.nextInt(80),
              1 + random.nextInt(20),
              1 + random.nextInt(20));
      var now = new Rect(random.nextInt(50), 0, 20 + random.nextInt(300), 20 + random.nextInt(300));
      var anchor = Anchor.of(Surface.WINDOW, "1", rect, SIZE);
      int dx = now.width() - 100;
      int dy = now.height() - 100;
      Rect scaled =
          Rect.between(
              rect.x() * now.width() / 100,
              rect.y() * now.height() / 100,
              rect.right() * now.width() / 100,
              rect.bottom() * now.height() / 100);
      assertThat(
              List.of(
                  rect,
                  rect.shifted(dx, 0),
                  rect.shifted(dx, dy),
                  rect.shifted(dx / 2, dy / 2),
                  scaled))
          .allMatch(content -> anchor.within(now).contains(content.shifted(now.x(), 0)));
      assertThat(anchor.within(SIZE)).isEqualTo(rect);
    }
  }
}
