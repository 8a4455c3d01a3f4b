package org.casement.signaling.ably;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.casement.signaling.SignalingException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTest {
  private final AblyConfig config = AblyConfig.of("ably://app.key:secret@", Map.of());
  private final Credentials host = config.credentialsFor("*");
  private final Credentials guest =
      new Credentials.FromLink(GuestToken.issue(config, new RoomChannels("room"), 0));

  FaultTest() throws SignalingException {}

  @ParameterizedTest
  @CsvSource({
    "40101, does not accept the API key, does not accept this link, false",
    "40131, does not accept the API key, does not accept this link, false",
    "40142, computer's clock, link has expired, false",
    "40160, publish and subscribe, ask the host to check, false",
    "40111, quota (error 40111), host's Ably account, false",
    "40112, quota (error 40112), host's Ably account, false",
    "42917, rate limit, rate limit, true",
    "80003, out of reach, out of reach, true",
    "50000, out of reach, out of reach, true",
    "40003, error 40003 (Why), error 40003 (Why), false"
  })
  void eachCauseHasItsOwnSentence(int code, String toHost, String toGuest, boolean isTransient) {
    var fault = new Fault(code, "Why");
    assertThat(fault.sentence(host)).contains(toHost);
    assertThat(fault.sentence(guest)).contains(toGuest);
    assertThat(fault.isTransient()).isEqualTo(isTransient);
  }

  @Test
  void aTokenThatTheServerQuotesIsLeftOut() {
    var fault = new Fault(40003, "Bad token=eyJ0eXAi.eyJpYXQ.c2ln\nhere");
    assertThat(fault.sentence(host)).isEqualTo("Ably reports the error 40003 (Bad … here).");
    assertThat(fault).hasToString("error 40003");
  }
}
