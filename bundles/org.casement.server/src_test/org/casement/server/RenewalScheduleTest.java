package org.casement.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenewalScheduleTest {
  @ParameterizedTest
  @CsvSource({
    "P90D,  P0D,        false, PT1H",
    "P90D,  P59DT23H50M, false, PT10M",
    "P90D,  P60D,       true,  PT1H",
    "P90D,  P100D,      true,  PT1H",
    "P6D,   P4D,        true,  PT1H",
    "PT50M, PT40M,      true,  PT1M",
    "PT6S,  PT5S,       true,  PT1S"
  })
  void renewsWithAThirdOfTheLifetimeLeftAndRetriesSparingly(
      Duration lifetime, Duration age, boolean due, Duration nextCheck) {
    var schedule = new RenewalSchedule(Instant.EPOCH, Instant.EPOCH.plus(lifetime));
    assertThat(schedule.isDue(Instant.EPOCH.plus(age))).isEqualTo(due);
    assertThat(schedule.nextCheck(Instant.EPOCH.plus(age))).isEqualTo(nextCheck);
  }
}
