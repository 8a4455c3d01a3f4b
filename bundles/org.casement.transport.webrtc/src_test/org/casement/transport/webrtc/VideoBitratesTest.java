package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.casement.transport.LinkEstimate;
import org.casement.transport.webrtc.VideoBitrates.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class VideoBitratesTest {
  private static final int HD = 1280 * 720;
  private static final LinkEstimate THIN = new LinkEstimate(3_600, 40, 0);

  private long frames;
  private long quantizers;

  /**
   * Plays 20 s on a LAN through a model of an encoder, whose quantizer falls as its bitrate rises
   * and is {@code difficulty} at 1 Mbit/s.
   */
  private Limits play(VideoBitrates bitrates, int pixels, double difficulty) {
    for (int frame = 0; frame < 600; frame++) {
      quantizers +=
          Math.min(127, Math.round(difficulty * 1e6 / bitrates.next(pixels, null).maximum()));
      if (++frames % 8 == 0) {
        bitrates.update(new VideoStats(1, 0, 0, frames, quantizers), null, frames * 33);
      }
    }
    return bitrates.next(pixels, null);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a calm picture gets the least,          1280,  720,    3,  400,  400",
    "a film gets what it needs,              1280,  720,   35, 1100, 1400",
    "noise gets what its size allows,        1280,  720, 1000, 2400, 2500",
    "a small picture is allowed 1 Mbit/s,     320,  180, 1000, 1000, 1000",
    "a noisy camera is allowed to be coarse, 1920, 1080,  100, 2200, 2500"
  })
  void theCeilingSettlesByContent(
      String name, int width, int height, double difficulty, int fromKbps, int toKbps) {
    Limits limits = play(new VideoBitrates(false), width * height, difficulty);

    assertThat(limits.maximum() / 1000).isBetween(fromKbps, toKbps);
    assertThat(limits.minimum()).isEqualTo(limits.maximum());
  }

  @Test
  void aNewRunForgetsHowCalmTheLastWas() {
    var bitrates = new VideoBitrates(false);
    play(bitrates, HD + 2560, 3);

    assertThat(bitrates.next(HD, null).maximum())
        .isEqualTo(new VideoBitrates(false).next(HD, null).maximum());
  }

  @Test
  void aMediaServersTrackKeepsItsBitrateForStillText() {
    assertThat(play(new VideoBitrates(true), HD, 3).maximum())
        .isEqualTo(BitrateCeiling.maximumFor(HD));
  }

  @Test
  void aKeyFrameIsKeptSmallOnAFarLink() {
    var bitrates = new VideoBitrates(false);

    Limits key = bitrates.next(HD, THIN);

    assertThat(key.maximum()).isLessThanOrEqualTo(bitrates.next(HD, THIN).maximum() / 2);
  }

  static LongStream seeds() {
    return LongStream.range(0, 20);
  }

  /** WebRTC rejects a minimum above the maximum, which would fail the connection. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theLimitsAreOrderedAndWithinTheCap(long seed) {
    var random = new Random(seed);
    var bitrates = new VideoBitrates(random.nextBoolean());
    for (int step = 0; step < 500; step++) {
      int cap = random.nextBoolean() ? 0 : 1 + random.nextInt(5_000);
      bitrates.cap(cap);
      LinkEstimate link =
          random.nextBoolean() ? null : new LinkEstimate(random.nextInt(100_000), 40, 0);
      var stats =
          new VideoStats(
              random.nextInt(60), 50L * step, step / 100, random.nextInt(99), random.nextInt(9999));
      bitrates.update(stats, link, 1_000L * step);

      Limits limits = bitrates.next(HD >> (step / 50), link);

      assertThat(limits.minimum()).isPositive().isLessThanOrEqualTo(limits.maximum());
      assertThat(limits.maximum()).isLessThanOrEqualTo(cap == 0 ? 2_500_000 : cap * 1_000);
    }
  }
}
