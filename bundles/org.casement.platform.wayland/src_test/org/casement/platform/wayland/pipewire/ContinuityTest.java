package org.casement.platform.wayland.pipewire;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContinuityTest {
  /** A buffer is its sequence number, its index among four, and i for an image or c for none. */
  @ParameterizedTest
  @CsvSource({
    "00i, true",
    "00c, false",
    "01i 02i 03c 00i, true",
    "00i 02i, true",
    "00i 02c, false",
    "00i 02c 03c, false",
    "00i 02c 03i 00i, true",
    "53i 61c, true",
    "50i 71c, false"
  })
  void noticesALostBuffer(String buffers, boolean complete) {
    var continuity = new Continuity();
    for (String each : buffers.split(" ")) {
      continuity.next(each.charAt(0) - '0', each.charAt(1) - '0', 4, each.endsWith("i"));
    }
    assertThat(continuity.isComplete()).isEqualTo(complete);
  }
}
