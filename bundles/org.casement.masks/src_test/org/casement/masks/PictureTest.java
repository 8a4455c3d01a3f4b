package org.casement.masks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.masks.Anchor.Surface;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
  private static final Rect SIZE = new Rect(0, 0, 100, 100);

  /** A trailing plus marks a source whose place on the desktop is known. */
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
  void windowsCanBeHiddenWhereTheyAreTrackedOrCannotAppear(String shared, boolean allowed) {
    assertThat(picture(shared).canHideWindows()).isEqualTo(allowed);
  }
}
