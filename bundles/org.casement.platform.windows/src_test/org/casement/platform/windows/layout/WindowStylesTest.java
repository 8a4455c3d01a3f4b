package org.casement.platform.windows.layout;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.Rect;
import org.casement.platform.windows.win32.Window.Info;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowStylesTest {
  private static final Rect BOUNDS = new Rect(-300, 10, 216, 139);
  private static final Rect CLIENT = new Rect(-292, 41, 200, 100);

  @ParameterizedTest
  @CsvSource({
    "a main window, 00cf0000, 0, false, false, true",
    "a dialog, 80c80000, 1, true, true, true",
    "a menu, 80000000, 88, false, true, false",
    "a full-screen slide show, 80000000, 0, false, true, true",
    "a layered window, 00cf0000, 80000, false, false, false",
    "a window that composes itself, 00cf0000, 200000, false, false, false"
  })
  void stylesTellTheKind(
      String kind, String style, String extended, boolean owned, boolean popup, boolean opaque) {
    var info =
        new Info(
            BOUNDS, CLIENT, Integer.parseUnsignedInt(style, 16), Integer.parseInt(extended, 16));
    assertThat(WindowStyles.isPopup(info, owned)).as(kind).isEqualTo(popup);
    assertThat(!WindowStyles.opaqueParts(info).isEmpty()).as(kind).isEqualTo(opaque);
  }

  @Test
  void neitherTheFrameNorRoundedCornersHideAnything() {
    assertThat(WindowStyles.opaqueParts(new Info(BOUNDS, CLIENT, 0xcf0000, 0)))
        .allMatch(new Rect(8, 31, 200, 100)::contains)
        .noneMatch(new Rect(8, 130, 1, 1)::intersects);
  }
}
