package org.casement.platform.windows;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsIdleInhibitorTest {
  @ParameterizedTest
  @CsvSource({"0, 30000", "600, 30000", "60, 30000", "10, 5000", "1, 500"})
  void theIdleTimerIsRestartedWellBeforeTheSaverStarts(int saverSeconds, long limit) {
    assertThat(WindowsIdleInhibitor.idleLimit(saverSeconds)).isEqualTo(limit);
  }
}
