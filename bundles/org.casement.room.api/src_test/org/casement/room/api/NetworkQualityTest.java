package org.casement.room.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.casement.room.api.NetworkQuality.Cause;
import org.casement.room.api.NetworkQuality.Flow;
import org.casement.room.api.NetworkQuality.Lane;
import org.casement.room.api.NetworkQuality.Metrics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkQualityTest {
  private static final Metrics METRICS = new Metrics(1, 2, 3, 4, 5, 0.5, 6, Route.TURN, Lane.VIDEO);
  private static final NetworkQuality FULL =
      new NetworkQuality(
          2, Map.of(Flow.SEND_VIDEO, 2), Cause.LOSS, Map.of(Flow.SEND_VIDEO, METRICS));

  @ParameterizedTest
  @CsvSource({"1, 0, NONE, 0", "2, 1, LOSS, 0", "3, 1, LOSS, 1"})
  void aLowerVerbosityLeavesOutDetail(int verbosity, int levels, Cause cause, int metrics) {
    NetworkQuality reduced = FULL.at(verbosity);
    assertThat(reduced.level()).isEqualTo(2);
    assertThat(reduced.levels()).hasSize(levels);
    assertThat(reduced.cause()).isEqualTo(cause);
    assertThat(reduced.metrics()).hasSize(metrics);
  }

  @Test
  void replacingTheBitratesKeepsTheOtherMetrics() {
    assertThat(METRICS.withBitrates(10, 20, 30))
        .isEqualTo(new Metrics(10, 20, 30, 4, 5, 0.5, 6, Route.TURN, Lane.VIDEO));
  }
}
