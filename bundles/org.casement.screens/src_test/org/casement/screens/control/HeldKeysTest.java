package org.casement.screens.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.casement.platform.Input.CONTROL;
import static org.casement.platform.Input.KeyDown.CONTROL_KEY;
import static org.casement.platform.Input.KeyDown.SHIFT_KEY;
import static org.casement.platform.Input.SHIFT;

import org.casement.platform.Input;
import org.junit.jupiter.api.Test;

class HeldKeysTest {
  private final HeldKeys<String> held = new HeldKeys<>();

  @Test
  void aModifierStaysUntilItsReleaseOrAnEventThatLacksIt() {
    held.pressModifier(SHIFT_KEY);
    held.pressModifier(CONTROL_KEY);
    held.follow(move(SHIFT | CONTROL | Input.ALT));
    assertThat(held.modifiers()).isEqualTo(SHIFT | CONTROL);
    held.follow(new Input.KeyUp(SHIFT_KEY, SHIFT | CONTROL));
    held.follow(new Input.KeyDown(new Input.Key(CONTROL_KEY, 0)));
    assertThat(held.modifiers()).isEqualTo(CONTROL);
    held.follow(move(0));
    held.follow(move(CONTROL));
    assertThat(held.isEmpty()).isTrue();
  }

  @Test
  void aDragKeepsItsModifiersWhenTheKeysAreReleased() {
    held.pressModifier(CONTROL_KEY);
    held.drag(SHIFT);
    held.press(new Input.Key(' ', 0), "space");
    held.press(new Input.Key('w', 0), "w");
    assertThat(held.releaseAll()).containsExactly("space", "w");
    assertThat(held.modifiers()).isEqualTo(SHIFT);
    assertThat(held.isEmpty()).isTrue();
  }

  @Test
  void eitherKeysymOfAKeyReleasesItOnce() {
    held.press(new Input.Key('w', 0), "w");
    held.press(new Input.Key('W', SHIFT), "w");
    assertThat(held.keys()).containsExactly("w");
    assertThat(held.release('W')).contains("w");
    assertThat(held.release('w')).isEmpty();
  }

  @Test
  void aKeyKeepsItsFirstKeysymAndFewOthers() {
    for (int keysym = 1; keysym <= 100; keysym++) {
      held.press(new Input.Key(keysym, 0), "remapped");
    }
    assertThat(held.keyOf(50)).isEmpty();
    assertThat(held.keyOf(100)).contains("remapped");
    assertThat(held.release(1)).contains("remapped");
  }

  @Test
  void aRepeatIsComparedWithTheFirstPress() {
    var shifted = new Input.Key('w', SHIFT);
    assertThat(held.shiftHasChanged(shifted)).isFalse();
    held.press(new Input.Key('w', 0), "w");
    held.press(shifted, "w");
    assertThat(held.shiftHasChanged(shifted)).isTrue();
    assertThat(held.shiftHasChanged(new Input.Key('w', CONTROL))).isFalse();
  }

  private static Input move(int modifiers) {
    return new Input.Pointer(Input.Motion.MOVE, 0, 0, 0, modifiers);
  }
}
