package org.casement.platform.wayland.pipewire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class PodTest {
  @Test
  void padsValuesButNotTheirSizes() {
    Pod range = Pod.range(Pod.integer(8), Pod.integer(2), Pod.integer(16));
    assertThat(Pod.object(0x40004, 5, new Pod.Property(1, range)).words())
        .containsExactly(56, 15, 0x40004, 5, 1, 0, 28, 19, 1, 0, 4, 4, 8, 2, 16, 0);
  }

  @Test
  void offersAVirtualMonitorsSizeFirstAndThenAny() {
    assertThat(VideoFormat.offers(Optional.of(new Rect(0, 0, 1000, 700))))
        .map(offer -> VideoFormat.parse(offer).orElseThrow())
        .containsExactly(
            new VideoFormat(VideoFormat.BGRX, 1000, 700),
            new VideoFormat(VideoFormat.BGRX, 1920, 1080));
  }

  @Test
  void readsNothingBeyondADamagedFormat() {
    var random = new Random(1);
    int[] words = VideoFormat.offers(Optional.empty()).get(0).words();
    int parsed = 0;
    for (int i = 0; i < 5_000; i++) {
      int[] body = Arrays.copyOfRange(words, 2, 3 + random.nextInt(words.length));
      body[random.nextInt(body.length)] = random.nextInt() >> random.nextInt(32);
      parsed += VideoFormat.parse(new Pod(words[1], body)).isPresent() ? 1 : 0;
    }
    assertThat(parsed).isBetween(1, 2_500);
  }
}
