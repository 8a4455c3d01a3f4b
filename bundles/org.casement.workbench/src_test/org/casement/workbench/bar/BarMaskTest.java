package org.casement.workbench.bar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Mask;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.platform.WindowLayout;
import org.casement.platform.WindowSystem;
import org.casement.screens.RecentRects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarMaskTest {
  private static final long BAR = 7;
  private static final Rect FRAME = new Rect(0, 0, 800, 600);
  private static final Optional<Place> SECOND_MONITOR =
      Optional.of(new Place(Place.SCREEN, FRAME.shifted(1000, 0)));

  private final List<Rect> positions = new ArrayList<>(List.of(new Rect(1100, 10, 300, 200)));
  private final List<Runnable> rechecks = new ArrayList<>();
  private Optional<WindowSystem> windows = Optional.of(new Desktop());
  private long now = 1_000;
  private int wakeUps;
  private final BarMask mask = new BarMask(() -> windows, () -> now, rechecks::add, () -> {});

  @BeforeEach
  void openBar() {
    mask.setWindow(Optional.of(BAR), false);
  }

  @Test
  void hidesEveryPositionOfTheBarOnlyWhileItHasPrivateCards() throws Exception {
    Mask.Cover cover = open("screen:1", SECOND_MONITOR);
    assertThat(cover.hidden(FRAME, SECOND_MONITOR)).isEmpty();

    mask.setPrivate(true);
    positions.add(new Rect(1200, 300, 300, 200));
    assertThat(wakeUps).isOne();
    assertThat(cover.hidden(FRAME, SECOND_MONITOR))
        .containsExactly(new Rect(100, 10, 300, 200), new Rect(200, 300, 300, 200));

    mask.setPrivate(false);
    now += RecentRects.LINGER_MILLIS;
    assertThat(cover.hidden(FRAME, SECOND_MONITOR)).contains(new Rect(200, 300, 300, 200));
    assertClearsByItself(cover, SECOND_MONITOR);
  }

  @Test
  void hidesAWholePictureThatStartsOrResumesWhileCardsMayBeInIt() throws Exception {
    mask.setPrivate(true);
    Mask.Cover cover = open("screen", Optional.empty());
    assertThat(cover.hidden(FRAME, Optional.empty())).containsExactly(FRAME);

    mask.setPrivate(false);
    now += 60_000;
    // After a pause, the first frame may be as old as the pause.
    assertThat(cover.hidden(FRAME, Optional.empty())).containsExactly(FRAME);
    assertClearsByItself(cover, Optional.empty());
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "false, 0x040404"})
  void goesOnHidingAPictureInWhichASlowDesktopStillShowsACard(boolean exact, String error)
      throws Exception {
    var source = new SourceInfo("screen", "", 800, 600, exact);
    Mask.Cover cover = mask.open(source, Optional.empty(), () -> {});
    var clean = new Frame(800, 600, new int[800 * 600]);
    var stale = new Frame(800, 600, new int[800 * 600]);
    for (int y = 101; y < 109; y++) {
      int colour = CardFinder.COLOUR + Integer.decode(error);
      Arrays.fill(stale.pixels(), y * 800 + 403, y * 800 + 443, colour);
    }
    assertThat(cover.hiddenIn(stale, Optional.empty())).isEmpty();
    mask.setPrivate(true);
    mask.setPrivate(false);
    now += 5_000;
    cover.hiddenIn(clean, Optional.empty());

    assertThat(cover.hiddenIn(clean, Optional.empty())).isEmpty();
    assertThat(cover.hiddenIn(stale, Optional.empty())).containsExactly(FRAME);
    now += BarMask.STALE_MILLIS;
    assertThat(cover.hiddenIn(stale, Optional.empty())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "screen,          none,   true",
    "'region:0,0,9,9', none,  true",
    "second-screen,   none,   true",
    "plugin:x,        none,   true",
    "window,          none,   false",
    "camera:0,        none,   false",
    "slides:a.pdf,    none,   false",
    "view:chat,       none,   false",
    "screen,          screen, false",
    "plugin:x,        screen, false",
    "window:3,        window, false"
  })
  void isExposedWhereItMayBeSeenAndCannotBeFound(String id, String kind, boolean exposed) {
    Mask.Cover cover =
        open(
            id,
            kind.equals("none")
                ? Optional.empty()
                : Optional.of(new Place(kind.equals("screen") ? Place.SCREEN : 3, FRAME)));

    assertThat(mask.isExposed(any -> false)).isEqualTo(exposed);
    assertThat(mask.isExposed(id::equals)).isFalse();
    cover.close();
    assertThat(mask.isExposed(any -> false)).isFalse();
  }

  @Test
  void failsClosedWhenNothingTellsWhereWindowsAre() throws Exception {
    windows = Optional.empty();
    Mask.Cover cover = open("screen", SECOND_MONITOR);
    mask.setPrivate(true);

    assertThat(mask.isExposed(any -> false)).isTrue();
    assertThat(cover.hidden(FRAME, SECOND_MONITOR)).containsExactly(FRAME);
  }

  @Test
  void hidesNothingWhereTheDesktopLeavesTheBarOut() throws Exception {
    mask.setWindow(Optional.of(BAR), true);
    mask.setPrivate(true);

    assertThat(open("screen", SECOND_MONITOR).hidden(FRAME, SECOND_MONITOR)).isEmpty();
    assertThat(mask.isExposed(any -> false)).isFalse();
  }

  private Mask.Cover open(String id, Optional<Place> place) {
    return mask.open(new SourceInfo(id, id, 800, 600, true), place, () -> wakeUps++);
  }

  /** Grabs frames only when the cover asks for them, as on a still screen. */
  private void assertClearsByItself(Mask.Cover cover, Optional<Place> place)
      throws CaptureException {
    List<Rect> hidden = List.of(FRAME);
    for (int frames = 0; frames < 20 && !rechecks.isEmpty(); frames++) {
      now += 125;
      rechecks.remove(0).run();
      hidden = cover.hidden(FRAME, place);
    }
    assertThat(hidden).isEmpty();
    assertThat(rechecks).isEmpty();
  }

  private final class Desktop implements WindowSystem, WindowLayout {
    @Override
    public void replay(Consumer<List<TopLevel>> eachState) {
      var other = new TopLevel(3, FRAME, FRAME, false);
      positions.forEach(at -> eachState.accept(List.of(other, new TopLevel(BAR, at, at, true))));
      positions.subList(0, positions.size() - 1).clear();
    }

    @Override
    public boolean appliesHere() {
      return true;
    }

    @Override
    public WindowLayout open() {
      return this;
    }

    @Override
    public List<Monitor> monitors() {
      return List.of();
    }

    @Override
    public Optional<Rect> areaIn(long other, long window) {
      return Optional.empty();
    }

    @Override
    public boolean isShowing(long window) {
      return true;
    }

    @Override
    public List<Long> ancestry(long window) {
      return List.of(window);
    }

    @Override
    public long programOf(long window) {
      return window;
    }

    @Override
    public List<Rect> opaqueParts(long topLevel) {
      return List.of();
    }

    @Override
    public void close() {}
  }
}
