package org.casement.room;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;

/** Shares one subscriber's downlink among its tracks. Rates are in kbit/s. */
final class Allocator {
  static final int UNLIMITED = Integer.MAX_VALUE;
  static final int SOUND = 64;

  /** Below this, a picture is of less use than its absence. */
  static final int LEAST_VIDEO = 250;

  /** What a presentation is taken to be able to use. */
  static final int FULL_VIDEO = 2_500;

  /** A track that is enabled and in sight. */
  record Claim(TrackKind kind, Priority priority) {}

  private Allocator() {}

  /**
   * A rate for each claim, where 0 switches it off. Of equal priorities the earlier is kept. Sound
   * and the first picture are never switched off.
   */
  static int[] share(BandwidthProfile.Mode mode, int budget, List<Claim> claims) {
    int[] rates = new int[claims.size()];
    if (budget == UNLIMITED) {
      Arrays.fill(rates, UNLIMITED);
      return rates;
    }
    Arrays.setAll(rates, i -> claims.get(i).kind == TrackKind.AUDIO ? SOUND : 0);
    int left = Math.max(SOUND, budget - Arrays.stream(rates).sum());
    List<Integer> ranked =
        IntStream.range(0, rates.length)
            .filter(i -> claims.get(i).kind == TrackKind.VIDEO)
            .boxed()
            .sorted(Comparator.comparing((Integer i) -> claims.get(i).priority).reversed())
            .toList();
    if (ranked.isEmpty()) {
      return rates;
    }
    Priority top = claims.get(ranked.get(0)).priority;
    IntUnaryOperator least =
        i ->
            mode == BandwidthProfile.Mode.PRESENTATION
                    && claims.get(i).priority == top
                    && top != Priority.LOW
                    && ranked.stream().anyMatch(other -> claims.get(other).priority != top)
                ? FULL_VIDEO
                : LEAST_VIDEO;
    List<Integer> kept = new ArrayList<>();
    int promised = 0;
    for (int i : ranked) {
      boolean fits =
          claims.get(i).priority == top
              ? (kept.size() + 1) * LEAST_VIDEO <= left
              : promised + LEAST_VIDEO <= left;
      if (fits || kept.isEmpty()) {
        kept.add(i);
        promised += least.applyAsInt(i);
      }
    }
    IntUnaryOperator weight =
        i -> mode == BandwidthProfile.Mode.GRID ? 1 : 1 << claims.get(i).priority.ordinal();
    long weights = kept.stream().mapToInt(weight::applyAsInt).sum();
    for (int i : kept) {
      rates[i] =
          promised > left
              ? left / kept.size()
              : least.applyAsInt(i)
                  + (int) ((long) (left - promised) * weight.applyAsInt(i) / weights);
    }
    return rates;
  }
}
