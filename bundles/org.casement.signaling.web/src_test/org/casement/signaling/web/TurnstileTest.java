package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurnstileTest {
  private long now;
  private final Turnstile turnstile = new Turnstile(1, () -> now);

  @ParameterizedTest
  @CsvSource({
    "10.0.0.1, 10.0.0.1, false",
    "10.0.0.1, 10.0.0.2, true",
    "2001:db8:0:1::5, 2001:db8:0:1:0:0:9:9%eth0, false",
    "2001:db8:0:1::5, 2001:db8:0:2::5, true",
    "::ffff:10.0.0.1, ::ffff:10.0.0.2, true",
    ":::, :::, false"
  })
  void anAddressHasItsShareUntilItLeaves(String first, String second, boolean isAnother) {
    turnstile.enter(first);
    assertThat(turnstile.enter(second)).isEqualTo(isAnother);

    turnstile.leave(first);
    assertThat(turnstile.enter(first)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 600})
  void guessingManyAtOnceGainsNothing(int atOnce) {
    int guesses = 0;
    for (; now < 10 * 3_600_000; now += 1_000) {
      for (int i = turnstile.mayGuess("a") ? atOnce : 0; i > 0; i--) {
        turnstile.guessedWrong("a");
        guesses++;
      }
    }

    assertThat(guesses).isBetween(6_000, 6_000 + Turnstile.FREE_GUESSES + atOnce);
    assertThat(turnstile.mayGuess("b")).isTrue();
  }

  @Test
  void aHostGetsAClaimForEachRoomAndTwentyMoreAndReconnectingBringsNone() {
    int claims = 0;
    for (int i = 0; i < 100; i++) {
      turnstile.enter("a");
      claims += turnstile.takeClaim("a") ? 1 : 0;
      turnstile.leave("a");
    }
    assertThat(claims).isEqualTo(Turnstile.FREE_GUESSES + 1);
    now += 2 * Turnstile.GUESS_MILLIS;
    assertThat(List.of(turnstile.takeClaim("a"), turnstile.takeClaim("a")))
        .containsExactly(true, false);
  }
}
