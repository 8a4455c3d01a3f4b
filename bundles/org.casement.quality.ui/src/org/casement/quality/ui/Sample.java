package org.casement.quality.ui;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.casement.room.api.NetworkQuality;

/** One participant's network at one moment. */
record Sample(Instant at, String id, String name, boolean isLocal, NetworkQuality quality) {
  /** The flow that sets the level. Of equal ones, a picture says more than sound. */
  Optional<NetworkQuality.Flow> tellingFlow() {
    return quality.metrics().keySet().stream()
        .min(
            Comparator.comparingInt(
                    (NetworkQuality.Flow flow) -> quality.levels().getOrDefault(flow, 0))
                .thenComparing(Comparator.reverseOrder()));
  }

  Optional<NetworkQuality.Metrics> metrics() {
    return tellingFlow().map(quality.metrics()::get);
  }
}
