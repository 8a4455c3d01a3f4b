package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.transport.LinkEstimate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitrateFloorTest {
  /** Each sample is written as SECOND:ROUND_TRIP:RESENT_SO_FAR, at 100 packets a second. */
  private static int floorAfter(String samples, LinkEstimate link) {
    var floor = new BitrateFloor();
    for (String sample : samples.split(" ")) {
      String[] part = sample.split(":");
      long second = Long.parseLong(part[0]);
      var stats =
          new VideoStats(Double.parseDouble(part[1]), 100 * second, Long.parseLong(part[2]), 0, 0);
      floor.update(stats, link, second * 1000);
    }
    return floor.bitrate(link);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a clean LAN has it,               0:1:0 1:2:0,                        true",
    "an unmeasured link has none,      0:-1:0,                             false",
    "a distant link never has it,      0:40:0 60:40:0,                     false",
    "the first loss ends it,           0:1:0 1:1:1,                        false",
    "a growing queue ends it,          0:1:0 1:150:0,                      false",
    "it stays off after a loss,        0:1:0 1:1:1 20:1:1,                 false",
    "it returns after a clean while,   0:1:0 1:1:1 32:1:1,                 true",
    "a second failure waits longer,    0:1:0 1:1:1 32:1:1 33:1:2 80:1:2,   false"
  })
  void withoutAnEstimateItAppliesOnlyOnALanWithoutLoss(String name, String samples, boolean on) {
    assertThat(floorAfter(samples, null)).isEqualTo(on ? Integer.MAX_VALUE : BitrateFloor.NONE);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "it applies from the first frame,  0:-1:0,                                   true",
    "random loss leaves it,            0:40:0 1:40:3 2:40:8 3:40:10,             true",
    "so do a few of the first packets, 0:40:3,                                   true",
    "a short queue leaves it,          0:40:0 1:140:0,                           true",
    "heavy loss ends it,               0:40:0 1:40:2 2:40:30,                    false",
    "a long queue ends it,             0:40:0 1:300:0,                           false",
    "it returns after a clean while,   0:40:0 1:300:0 32:40:20,                  true",
    "a second failure waits longer,    0:40:0 1:300:0 32:40:0 33:300:0 80:40:0,  false"
  })
  void onAMeasuredLinkItIsHalfTheRateUntilCongestion(String name, String samples, boolean on) {
    assertThat(floorAfter(samples, new LinkEstimate(3_600, 40, 0)))
        .isEqualTo(on ? 1_800_000 : BitrateFloor.NONE);
  }
}
