package org.casement.masks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout;
import org.junit.jupiter.api.Test;

class WindowPictureTest {
  private static final long WINDOW = 10;
  private static final long DIALOG = 11;
  private static final long FOREIGN = 20;

  /** Windows whose ids have the same tens are one program's. */
  private record Desktop(Map<Long, Rect> windows) implements WindowLayout {
    @Override
    public List<Monitor> monitors() {
      return List.of();
    }

    @Override
    public Optional<Rect> areaIn(long other, long window) {
      Rect origin = windows.getOrDefault(other, Rect.EMPTY);
      return Optional.of(
          windows.getOrDefault(window, Rect.EMPTY).shifted(-origin.x(), -origin.y()));
    }

    @Override
    public boolean isShowing(long window) {
      return true;
    }

    @Override
    public List<Long> ancestry(long window) {
      return windows.containsKey(window) ? List.of(window) : List.of();
    }

    @Override
    public long programOf(long window) {
      return window / 10;
    }

    @Override
    public List<Rect> opaqueParts(long topLevel) {
      return List.of();
    }

    @Override
    public void replay(Consumer<List<TopLevel>> eachState) {}

    @Override
    public void close() {}
  }

  private final Desktop desktop =
      new Desktop(
          Map.of(
              WINDOW, new Rect(100, 100, 440, 340),
              DIALOG, new Rect(2000, 100, 100, 80),
              FOREIGN, new Rect(0, 0, 500, 500)));
  private final DesktopGeometry geometry = DesktopGeometry.of(desktop);

  /** The window has a shadow of 20 pixels, and the picture has the dialog at this x. */
  private WindowPicture picture(int x) {
    var dialog = new Place.Popup(DIALOG, new Rect(20 + x, 20, 100, 80));
    return new WindowPicture(
        desktop, new Place(WINDOW, new Rect(20, 20, 400, 300), List.of(dialog)));
  }

  @Test
  void hidesAMaskedDialogUntilItHasClosed() {
    assertThat(picture(50).hidden(Set.of(DIALOG), List.of()))
        .containsExactly(new Rect(50, 0, 100, 80));
    assertThat(picture(50).hidden(Set.of(FOREIGN, DIALOG + 1), List.of())).isEmpty();
  }

  @Test
  void findsSecretsInTheCroppedWindowAndInItsDialog() {
    var area = new Rect(30, 30, 5, 5);
    assertThat(
            picture(50).hidden(Set.of(), List.of(new Place(WINDOW, area), new Place(DIALOG, area))))
        .containsExactly(new Rect(10, 10, 5, 5), new Rect(80, 30, 5, 5));
  }

  @Test
  void aRectangleOverADialogMovesWithIt() {
    Set<Anchor> anchors = new HashSet<>(picture(50).anchor(geometry, new Rect(60, 10, 5, 5)));
    assertThat(picture(200).locate(geometry, anchors))
        .containsExactly(new Rect(60, 10, 5, 5), new Rect(210, 10, 5, 5));
  }

  @Test
  void aRectangleOnTheScreenCoversADialogWhereThePictureHasIt() {
    Set<Anchor> anchors = new HashSet<>(geometry.anchorsOnScreen(new Rect(2010, 110, 5, 5)));
    assertThat(picture(50).locate(geometry, anchors)).contains(new Rect(60, 10, 5, 5));
  }
}
