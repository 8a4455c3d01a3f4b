package org.casement.platform.windows.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.Input;
import org.casement.platform.Input.Motion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuestInputTest {
  private static final Place ALL = new Place(Place.SCREEN, new Rect(0, 0, 3200, 1280));
  private static final Place REGION = new Place(Place.SCREEN, new Rect(1280, 200, 400, 400));
  private static final Place WINDOW = new Place(1, new Rect(0, 0, 400, 400));
  private static final int LAST = Input.SCALE - 1;
  private static final int MIDDLE = Input.SCALE / 2;
  private static final String CLICK = "m2 m4";
  private static final String TYPED = "+u78 -u78";

  private final FakeDesktop desktop = new FakeDesktop();
  private final GuestInput guest = new GuestInput(desktop);

  @ParameterizedTest
  @ValueSource(ints = {1, 800, 1366, 3840, 11_520, 32_767})
  void everyPixelCanBeReached(int size) {
    for (int pixel = 0; pixel < size; pixel++) {
      int fraction = GuestInput.fraction(pixel, size);
      assertThat(fraction).isBetween(0, 65_535);
      assertThat((long) fraction * size >> 16).isEqualTo(pixel);
    }
  }

  @Test
  void bothFarCornersOfTheVirtualScreenAreClicked() {
    assertThat(click(ALL, 0, 0)).isEqualTo(CLICK);
    assertThat(List.of(desktop.pointerX, desktop.pointerY)).containsExactly(-1280, -200);
    assertThat(click(ALL, LAST, LAST)).isEqualTo(CLICK);
    assertThat(List.of(desktop.pointerX, desktop.pointerY)).containsExactly(1919, 1079);
    assertThat(List.of(ALL, REGION, WINDOW))
        .map(guest::isConfined)
        .containsExactly(false, true, true);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, m2 m4",
    "2, false, m20 m40",
    "3, false, m8 m10",
    "1, true, m8 m10",
    "2, true, m20 m40",
    "3, true, m2 m4"
  })
  void aButtonIsReleasedAsItWasPressed(int button, boolean leftHanded, String events) {
    desktop.leftHanded = leftHanded;
    guest.perform(new Input.Pointer(Motion.DOWN, 0, 0, button, 0), ALL);
    desktop.leftHanded = !leftHanded;
    guest.perform(new Input.Pointer(Motion.UP, 0, 0, button, 0), ALL);
    assertThat(desktop.take()).isEqualTo(events);
  }

  @ParameterizedTest
  @CsvSource({"4, m800:120", "5, m800:-120", "6, m1000:-120", "7, m1000:120"})
  void theWheelTurnsOneStep(int button, String event) {
    guest.perform(new Input.Pointer(Motion.WHEEL, 0, 0, button, Input.CONTROL), ALL);
    assertThat(desktop.take()).isEqualTo("+a2 " + event + " -a2");
  }

  @ParameterizedTest
  @CsvSource({
    "41, 1, +u41 -u41",
    "1005c71, 0, +u5c71 -u5c71",
    "101f600, 0, +ud83d -ud83d +ude00 -ude00",
    "20, 0, +20 -20",
    "63, 2, +a2 +43 -43 -a2",
    "54, 3, +a0 +a2 +54 -54 -a0 -a2",
    "2b, 2, +a0 +a2 +bb -bb -a0 -a2",
    "2d, 3, +a2 +bd -bd -a2",
    "40, 2, ''",
    "1005c71, 2, ''",
    "ff51, 1, +a0 +25x -25x -a0",
    "ffc9, 0, +7b -7b",
    "ffca, 0, ''"
  })
  void keysBecomeCharactersOrShortcuts(String keysym, int modifiers, String events) {
    guest.perform(new Input.Key(Integer.parseInt(keysym, 16), modifiers), ALL);
    assertThat(desktop.take()).isEqualTo(events);
  }

  /** A step is + or -, a keysym, and the modifiers after a colon. */
  @ParameterizedTest
  @CsvSource({
    "+77:0 +44:0 -77:0, +57 +u44 -u44 -57",
    "+77:0 +64:0 +64:0 -77:0 -64:0 -64:0, +57 +44 +44 -57 -44",
    "+77:0 +ffe1:1 +57:1 +77:1 -ffe1:0 -77:0, +57 +a0 +57 +57 -a0 -57",
    "+ffe1:1 +2d:1 +2d:1 -2d:1, +a0 -a0 +bd +a0 -a0 +bd +a0 -bd",
    "+ffe3:2 +63:2 -63:2 +20:0, +a2 +43 -43 -a2 +20",
    "+63:2 -63:0, +a2 +43 -a2 -43",
    "+5e:0 -5e:0 +40:0, +u5e -u5e +u40 -u40"
  })
  void heldKeysAreTheLayoutsWhereTheyGiveTheCharacter(String steps, String events) {
    for (String step : steps.split(" ", -1)) {
      int keysym = Integer.parseInt(step.substring(1, step.indexOf(':')), 16);
      int modifiers = Integer.parseInt(step.substring(step.indexOf(':') + 1));
      guest.perform(
          step.startsWith("+") ? down(keysym, modifiers) : new Input.KeyUp(keysym, modifiers), ALL);
    }
    assertThat(desktop.take()).isEqualTo(events);
  }

  @Test
  void capsLockDoesNotChangeAHeldLetter() {
    desktop.capsLock = true;
    guest.perform(down('w', 0), ALL);
    assertThat(desktop.take()).isEqualTo("+a0 +57 -a0");
  }

  @Test
  void keysStayDownThroughAClickUntilTheFocusLeaves() {
    desktop.open(1, new Rect(0, 0, 400, 400), false);
    guest.perform(down(Input.KeyDown.CONTROL_KEY, Input.CONTROL), WINDOW);
    guest.perform(down(' ', Input.CONTROL), WINDOW);
    for (Motion motion : List.of(Motion.MOVE, Motion.DOWN, Motion.UP)) {
      guest.perform(new Input.Pointer(motion, MIDDLE, MIDDLE, 1, Input.CONTROL), WINDOW);
    }
    guest.checkFocus();
    assertThat(desktop.take()).isEqualTo("+a2 +20 " + CLICK);
    desktop.open(2, new Rect(500, 0, 400, 400), false);
    guest.checkFocus();
    assertThat(desktop.take()).isEqualTo("-20 -a2");
    guest.perform(down(' ', Input.CONTROL), WINDOW);
    guest.perform(down(Input.KeyDown.SHIFT_KEY, Input.SHIFT), WINDOW);
    assertThat(desktop.take()).isEmpty();
  }

  @Test
  void nothingStaysDown() {
    guest.perform(new Input.Pointer(Motion.DOWN, 0, 0, 1, Input.SHIFT), ALL);
    guest.perform(down('W', Input.SHIFT), ALL);
    assertThat(desktop.take()).isEqualTo("+a0 m2 +57");
    guest.releaseAll();
    assertThat(desktop.take()).isEqualTo("m4 -57 -a0");
  }

  @Test
  void aSharedWindowGetsInputButNotItsFrameNorWhatCoversIt() {
    desktop.open(1, new Rect(-100, 0, 400, 400), false);
    assertThat(type(WINDOW)).isEqualTo(TYPED);
    assertThat(click(WINDOW, MIDDLE, 0)).isEmpty();
    desktop.open(2, new Rect(90, 190, 20, 20), false);
    assertThat(click(WINDOW, MIDDLE, MIDDLE) + type(WINDOW)).isEmpty();
    assertThat(click(WINDOW, LAST, LAST)).isEqualTo(CLICK);

    desktop.wheelFollowsPointer = false;
    guest.perform(new Input.Pointer(Motion.WHEEL, LAST, LAST, 4, 0), WINDOW);
    assertThat(desktop.take()).isEmpty();
  }

  @Test
  void thePartOfAWindowThatIsOffTheScreenGetsNoClick() {
    desktop.open(1, new Rect(1_700, 0, 400, 400), false);
    assertThat(click(WINDOW, LAST, LAST)).isEmpty();
  }

  @Test
  void aWindowPartlyInARegionGetsKeysOnceClicked() {
    desktop.open(1, new Rect(-8, -8, 416, 416), false);
    assertThat(type(REGION)).isEqualTo(TYPED);
    desktop.open(2, new Rect(100, 100, 900, 900), false);
    assertThat(type(REGION)).isEmpty();
    click(REGION, MIDDLE, MIDDLE);
    assertThat(type(REGION)).isEqualTo(TYPED);
    desktop.open(2, new Rect(900, 100, 900, 900), false);
    assertThat(type(REGION)).isEmpty();
    desktop.focus = Optional.empty();
    assertThat(type(REGION)).isEmpty();
  }

  @Test
  void casementsOwnWindowsGetNothing() {
    desktop.open(1, FakeDesktop.SCREEN, true);
    assertThat(click(ALL, MIDDLE, MIDDLE) + type(ALL)).isEmpty();
  }

  private static Input down(int keysym, int modifiers) {
    return new Input.KeyDown(new Input.Key(keysym, modifiers));
  }

  private String click(Place place, int x, int y) {
    guest.perform(new Input.Pointer(Motion.DOWN, x, y, 1, 0), place);
    guest.perform(new Input.Pointer(Motion.UP, x, y, 1, 0), place);
    return desktop.take();
  }

  private String type(Place place) {
    guest.perform(Input.Key.ofCharacter('x', 0), place);
    return desktop.take();
  }
}
