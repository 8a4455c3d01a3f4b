package org.casement.quality.ui;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.casement.room.api.NetworkQuality;

/** One participant's network quality at one moment. */
record Sample(Instant at, String id, String name, boolean isLocal, NetworkQuality quality) {
  /** The flow with the lowest level. In a tie video wins over audio, since its metrics say more. */
  Optional<NetworkQuality.Flow> worstFlow() {
    return quality.metrics().keySet().stream()
        .min(
            Comparator.comparingInt(
                    (NetworkQuality.Flow flow) -> quality.levels().getOrDefault(flow, 0))
                .thenComparing(Comparator.reverseOrder()));
  }

  Optional<NetworkQuality.Metrics> metrics() {
    return worstFlow().map(quality.metrics()::get);
  }
}
