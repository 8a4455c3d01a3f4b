package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class StatsReaderTest {
  private static Map<String, Object> candidate(String type) {
    return Map.of("candidateType", type, "address", "192.0.2.1", "usernameFragment", "s3cr3t");
  }

  @Test
  void aRouteNamesOnlyTheCandidateTypes() {
    assertThat(StatsReader.route(candidate("host"), candidate("prflx"))).isEqualTo("host to prflx");
  }

  @Test
  void aRelayedRouteNamesTheProtocolToTheTurnServer() {
    Map<String, Object> relay = Map.of("candidateType", "relay", "relayProtocol", "tls");

    assertThat(StatsReader.route(relay, candidate("srflx")))
        .isEqualTo("relay to srflx, with TURN over tls");
  }

  @Test
  void thereIsNoRouteBeforeAPairIsSelected() {
    assertThat(StatsReader.route(Map.of(), Map.of())).isEmpty();
  }
}
