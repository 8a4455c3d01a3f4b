package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitrateFloorTest {
  /** Each sample is written as SECOND:ROUND_TRIP:LOSSES_SO_FAR. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a clean LAN has it,               0:1:0 1:2:0,                        true",
    "a distant link never has it,      0:40:0 60:40:0,                     false",
    "the first loss ends it,           0:1:0 1:1:1,                        false",
    "a growing queue ends it,          0:1:0 1:150:0,                      false",
    "it stays off after a loss,        0:1:0 1:1:1 20:1:1,                 false",
    "it returns after a clean while,   0:1:0 1:1:1 32:1:1,                 true",
    "a second failure waits longer,    0:1:0 1:1:1 32:1:1 33:1:2 80:1:2,   false"
  })
  void appliesOnlyOnALanWithoutLoss(String name, String samples, boolean expected) {
    var floor = new BitrateFloor();
    boolean on = false;
    for (String sample : samples.split(" ")) {
      String[] part = sample.split(":");
      on =
          floor.update(
              Double.parseDouble(part[1]), Long.parseLong(part[2]), Long.parseLong(part[0]) * 1000);
    }
    assertThat(on).isEqualTo(expected);
  }
}
