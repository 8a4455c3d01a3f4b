package org.casement.room.subscription;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.protocol.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandwidthAllocatorTest {
  /** A claim is a for audio, or h, s or l for video of that priority. */
  private static List<BandwidthAllocator.Claim> claims(String letters) {
    return letters
        .chars()
        .mapToObj(
            letter ->
                new BandwidthAllocator.Claim(
                    letter == 'a' ? TrackKind.AUDIO : TrackKind.VIDEO,
                    Priority.values()[Math.max(0, "lsh".indexOf(letter))]))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      GRID,          3000, hsl,  1000 1000 1000
      GRID,           600, lsh,  0 300 300
      GRID,           100, ss,   100 0
      GRID,           628, asas, 64 250 64 250
      COLLABORATION, 2150, hsl,  1050 650 450
      COLLABORATION,  750, hsl,  250 250 250
      COLLABORATION,  700, hsl,  383 316 0
      PRESENTATION,  2000, hsl,  2000 0 0
      PRESENTATION,  2750, hsl,  2500 250 0
      PRESENTATION,  3700, lsh,  350 450 2900
      PRESENTATION,  1000, hhl,  500 500 0
      PRESENTATION,  1000, ss,   500 500
      PRESENTATION,   100, haa,  64 64 64
      GRID,            10, a,    64
      """)
  void sharesAsTheModeSays(BandwidthProfile.Mode mode, int budget, String letters, String rates) {
    assertThat(BandwidthAllocator.allocate(mode, budget, claims(letters)))
        .containsExactly(Arrays.stream(rates.split(" ")).mapToInt(Integer::parseInt).toArray());
  }

  @Test
  void neverOverspendsAndNeverDropsAHigherPriorityForALower() {
    var random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      List<BandwidthAllocator.Claim> claims =
          claims(
              random
                  .ints(1 + random.nextInt(7), 0, 4)
                  .mapToObj(i -> "alsh".substring(i, i + 1))
                  .collect(Collectors.joining()));
      int budget = 520 + random.nextInt(9_000);
      int[] rates =
          BandwidthAllocator.allocate(BandwidthProfile.Mode.values()[round % 3], budget, claims);
      assertThat(Arrays.stream(rates).sum()).isLessThanOrEqualTo(budget);
      for (int i = 0; i < rates.length; i++) {
        for (int j = 0; j < rates.length; j++) {
          boolean outranks =
              claims.get(i).kind() == TrackKind.AUDIO
                  || claims.get(i).priority().compareTo(claims.get(j).priority()) > 0;
          assertThat(
                  outranks
                      && rates[i] == 0
                      && rates[j] > 0
                      && claims.get(j).kind() == TrackKind.VIDEO)
              .isFalse();
        }
      }
    }
  }

  @Test
  void theEstimateFallsAfterTwoBadSecondsAndClimbsBack() {
    var estimator = new BandwidthEstimator();
    var bad =
        List.of(new BandwidthEstimator.Report(600, true), new BandwidthEstimator.Report(400, true));
    estimator.update(bad, 0);
    assertThat(estimator.estimate()).isEqualTo(Message.Serve.UNLIMITED);
    estimator.update(bad, 1_000);
    estimator.update(List.of(), 2_000);
    assertThat(estimator.estimate()).isEqualTo(800);
    IntStream.range(3, 40).forEach(second -> estimator.update(List.of(), second * 1_000L));
    assertThat(estimator.estimate()).isEqualTo(Message.Serve.UNLIMITED);
  }
}
