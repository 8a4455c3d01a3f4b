package org.casement.signaling.ably;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.Map;
import org.casement.signaling.SignalingException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuestTokenTest {
  private static final long NOW = 1_800_000_000;

  /** The browser half's test has the same text, and checks the signature with Node's HMAC. */
  private static final String VIA =
      "ably:xVLyHw.DQrNxQ:AAAABBBBCCCCDD-_:tiYqrOHc4Uaghsl90AZCty7dRIk6rmPw10mpiNLhwmk:43200:1800000000";

  private static GuestToken issue(String location) throws SignalingException {
    AblyConfig config = AblyConfig.of(location, Map.of("key", "xVLyHw.DQrNxQ:secret"));
    return GuestToken.issue(config, new RoomChannels("AAAABBBBCCCCDD-_"), NOW);
  }

  @Test
  void aTokenIsGoodForOneRoomsChannels() throws SignalingException {
    GuestToken token = issue("ably");
    assertThat(token.via()).isEqualTo(VIA);
    String claims = new String(Base64.getUrlDecoder().decode(token.jwt().split("\\.")[1]), UTF_8);
    assertThat(claims.replaceAll("[\\\\\"]", ""))
        .isEqualTo(
            "{iat:1800000000,exp:1800043200,x-ably-capability:{"
                + "casement:AAAABBBBCCCCDD-_:host:*:[publish],"
                + "casement:AAAABBBBCCCCDD-_:guest:*:[subscribe]}}");
    assertThat(token.toString()).doesNotContain(token.signature());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ably", "ably://own.example.org", "ably://?endpoint=ws://10.0.0.1:81"})
  void aGuestRebuildsItFromTheLink(String location) throws SignalingException {
    GuestToken token = issue(location);
    assertThat(GuestToken.parse(token.via())).contains(token);
    assertThat(GuestToken.parse(token.via() + ").")).contains(token);
  }

  @Test
  void aLinkThatIsCutOffAnywhereIsRefused() {
    for (int length = 0; length < VIA.length(); length++) {
      assertThat(GuestToken.parse(VIA.substring(0, length))).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, true", "0, false", "21599, false", "21600, true", "99999, true"})
  void itIsRenewedAtHalfItsLife(long age, boolean isDue) throws SignalingException {
    assertThat(issue("ably").isDueForRenewal(NOW + age)).isEqualTo(isDue);
  }
}
