package org.casement.room.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutageTest {
  @ParameterizedTest
  @CsvSource({
    "false, false, NONE",
    "true, false, SIGNALING",
    "false, true, MEDIA",
    "true, true, BOTH"
  })
  void namesWhatIsInterrupted(boolean signaling, boolean media, Outage expected) {
    assertThat(Outage.of(signaling, media)).isEqualTo(expected);
  }
}
