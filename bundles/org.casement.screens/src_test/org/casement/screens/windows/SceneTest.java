package org.casement.screens.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.screens.windows.AppWindow.Kind;
import org.junit.jupiter.api.Test;

class SceneTest {
  private static final Rect BOUNDS = new Rect(80, 90, 440, 330);

  private final Desk desk = new Desk();
  private final AppWindow main =
      desk.put(new AppWindow(1, Kind.MAIN, 0, BOUNDS, Desk.AREA, "", "", true, false));

  private Scene scene() {
    return Scene.of(main, new Popups().of(main, desk.program()));
  }

  private static Frame plain(Rect size, int colour) {
    int[] pixels = new int[(int) size.area()];
    Arrays.fill(pixels, colour);
    return new Frame(size.width(), size.height(), pixels, List.of());
  }

  @Test
  void cropsTheShadowAndGrowsForAMenu() {
    assertThat(scene().place()).isEqualTo(new Place(1, new Rect(20, 10, 400, 300)));
    desk.popup(2, Kind.MENU, 1, new Rect(60, 380, 100, 50));
    Place place = scene().place();
    assertThat(place.area()).isEqualTo(new Rect(-20, 10, 440, 330));
    assertThat(place.trace(3, 285))
        .containsExactly(
            new Place(2, new Rect(3, 5, 1, 1)), new Place(1, new Rect(-17, 295, 1, 1)));
    assertThat(scene().inPicture(new Rect(63, 385, 1, 1))).contains(new Rect(3, 285, 1, 1));
    assertThat(scene().inPicture(new Rect(90, 200, 1, 1))).isEmpty();
  }

  @Test
  void movesATooltipInsideAndADistantDialogAlongsideWithItsMenu() {
    desk.popup(2, Kind.TOOLTIP, 1, new Rect(480, 390, 100, 20));
    assertThat(scene().area()).isEqualTo(Desk.AREA);
    desk.close(2);
    desk.popup(3, Kind.DIALOG, 1, new Rect(2000, 100, 200, 100));
    desk.popup(4, Kind.MENU, 3, new Rect(2010, 110, 50, 50));
    assertThat(scene().area()).isEqualTo(new Rect(100, 100, 600, 300));
    assertThat(scene().inPicture(new Rect(2012, 113, 1, 1))).contains(new Rect(412, 13, 1, 1));
    assertThat(scene().place().trace(412, 13).get(0)).isEqualTo(new Place(4, new Rect(2, 3, 1, 1)));
  }

  @Test
  void blendsPremultipliedPixelsAndOutlinesADialog() {
    var area = new Rect(110, 100, 10, 10);
    desk.popup(2, Kind.DIALOG, 1, area);
    int[] pixels =
        new Collage()
            .compose(scene(), List.of(plain(Desk.AREA, 0x0000ff), plain(area, 0x80800000)))
            .pixels();
    assertThat(Arrays.copyOfRange(pixels, 409, 412))
        .containsExactly(0xff, Collage.OUTLINE, 0x80007f);
  }

  @Test
  void damageCoversEveryChangeAsPopupsComeMoveAndGo() {
    var random = new Random(19);
    var collage = new Collage();
    int[] shown = {};
    for (int step = 0; step < 200; step++) {
      int id = 2 + random.nextInt(3);
      desk.close(id);
      if (random.nextBoolean()) {
        var area = new Rect(90 + random.nextInt(400), 90 + random.nextInt(300), 30, 20);
        desk.popup(id, Kind.values()[1 + id % 3], 1, area);
      }
      List<Frame> frames = new ArrayList<>(List.of(plain(Desk.AREA, 0x123456)));
      scene().parts().stream()
          .skip(1)
          .forEach(it -> frames.add(plain(it.bounds(), 0x80000000 | (int) it.window().id() * 20)));
      Frame frame = collage.compose(scene(), frames);
      shown = shown.length == frame.pixels().length ? shown : new int[frame.pixels().length];
      for (Rect rect : frame.damage()) {
        for (int y = rect.y(); y < rect.bottom(); y++) {
          int at = y * frame.width() + rect.x();
          System.arraycopy(frame.pixels(), at, shown, at, rect.width());
        }
      }
      assertThat(Arrays.mismatch(shown, new Collage().compose(scene(), frames).pixels()))
          .isEqualTo(-1);
    }
  }
}
