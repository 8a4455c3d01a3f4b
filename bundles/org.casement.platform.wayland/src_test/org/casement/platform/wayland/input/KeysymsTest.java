package org.casement.platform.wayland.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.platform.Input;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeysymsTest {
  @ParameterizedTest
  @CsvSource({"0x2f, 1, 0", "0x20, 1, 1", "0x5a, 3, 3", "0xff51, 1, 1", "0x61, 2, 2"})
  void shiftIsLeftToTheCompositorOnlyForText(int keysym, int given, int held) {
    assertThat(Keysyms.modifiersOf(new Input.Key(keysym, given))).isEqualTo(held);
  }
}
