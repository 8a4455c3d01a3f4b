package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressLimiterTest {
  private long now;
  private final AddressLimiter limiter = new AddressLimiter(1, () -> now);

  @ParameterizedTest
  @CsvSource({
    "10.0.0.1, 10.0.0.1, false",
    "10.0.0.1, 10.0.0.2, true",
    "2001:db8:0:1::5, 2001:db8:0:1:0:0:9:9%eth0, false",
    "2001:db8:0:1::5, 2001:db8:0:2::5, true",
    "::ffff:10.0.0.1, ::ffff:10.0.0.2, true",
    ":::, :::, false"
  })
  void aConnectionCountsAgainstItsNetworkUntilReleased(
      String first, String second, boolean isAnother) {
    limiter.tryAcquire(first);
    assertThat(limiter.tryAcquire(second)).isEqualTo(isAnother);

    limiter.release(first);
    assertThat(limiter.tryAcquire(first)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 600})
  void guessingManyAtOnceGainsNothing(int atOnce) {
    int guesses = 0;
    for (; now < 10 * 3_600_000; now += 1_000) {
      for (int i = limiter.mayGuess("a") ? atOnce : 0; i > 0; i--) {
        limiter.guessedWrong("a");
        guesses++;
      }
    }

    assertThat(guesses).isBetween(6_000, 6_000 + AddressLimiter.FREE_GUESSES + atOnce);
    assertThat(limiter.mayGuess("b")).isTrue();
  }

  @Test
  void aHostGetsAClaimForEachRoomAndTwentyMoreAndReconnectingBringsNone() {
    int claims = 0;
    for (int i = 0; i < 100; i++) {
      limiter.tryAcquire("a");
      claims += limiter.tryClaimCode("a") ? 1 : 0;
      limiter.release("a");
    }
    assertThat(claims).isEqualTo(AddressLimiter.FREE_GUESSES + 1);
    now += 2 * AddressLimiter.GUESS_PENALTY_MILLIS;
    assertThat(List.of(limiter.tryClaimCode("a"), limiter.tryClaimCode("a")))
        .containsExactly(true, false);
  }
}
