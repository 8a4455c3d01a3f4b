package org.casement.room.subscription;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.protocol.Message;

/** Divides one subscriber's downlink among its tracks. Rates are in kbit/s. */
final class BandwidthAllocator {

  static final int AUDIO_KBPS = 64;

  /** Below this rate a picture is not worth sending. */
  static final int MIN_VIDEO_KBPS = 250;

  /** What the presentation mode reserves for a track of the highest priority. */
  static final int PRESENTATION_KBPS = 2_500;

  /** A track that is enabled, and that the subscriber is showing. */
  record Claim(TrackKind kind, Priority priority) {}

  private BandwidthAllocator() {}

  /**
   * Returns a rate for each claim, where 0 switches it off. Among equal priorities the earlier
   * claim is kept. Audio and the first picture are never switched off.
   */
  static int[] allocate(BandwidthProfile.Mode mode, int budget, List<Claim> claims) {
    int[] rates = new int[claims.size()];
    if (budget == Message.Serve.UNLIMITED) {
      Arrays.fill(rates, Message.Serve.UNLIMITED);
      return rates;
    }
    Arrays.setAll(rates, i -> claims.get(i).kind == TrackKind.AUDIO ? AUDIO_KBPS : 0);
    int left = Math.max(AUDIO_KBPS, budget - Arrays.stream(rates).sum());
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
    IntUnaryOperator minimum =
        i ->
            mode == BandwidthProfile.Mode.PRESENTATION
                    && claims.get(i).priority == top
                    && top != Priority.LOW
                    && ranked.stream().anyMatch(other -> claims.get(other).priority != top)
                ? PRESENTATION_KBPS
                : MIN_VIDEO_KBPS;
    List<Integer> kept = new ArrayList<>();
    int reserved = 0;
    for (int i : ranked) {
      boolean fits =
          claims.get(i).priority == top
              ? (kept.size() + 1) * MIN_VIDEO_KBPS <= left
              : reserved + MIN_VIDEO_KBPS <= left;
      if (fits || kept.isEmpty()) {
        kept.add(i);
        reserved += minimum.applyAsInt(i);
      }
    }
    IntUnaryOperator weight =
        i -> mode == BandwidthProfile.Mode.GRID ? 1 : 1 << claims.get(i).priority.ordinal();
    long weights = kept.stream().mapToInt(weight::applyAsInt).sum();
    for (int i : kept) {
      rates[i] =
          reserved > left
              ? left / kept.size()
              : minimum.applyAsInt(i)
                  + (int) ((long) (left - reserved) * weight.applyAsInt(i) / weights);
    }
    return rates;
  }
}
