package org.casement.signaling.relay.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.signaling.IceServers;
import org.junit.jupiter.api.Test;

class WelcomeTest {
  @Test
  void survivesTheWire() {
    var welcome = new Welcome(new IceServers(List.of("stun:a", "turn:a"), "1:u", "p="), true);
    assertThat(Welcome.read(welcome.toEnvelope().body())).contains(welcome);
  }

  @Test
  void whatIsMissingOrUnknownIsLeftOut() {
    assertThat(Welcome.read("{\"urls\": {}, \"later\": 1}".getBytes(UTF_8)))
        .contains(new Welcome(IceServers.NONE, false));
    assertThat(Welcome.read("[".getBytes(UTF_8))).isEmpty();
  }
}
