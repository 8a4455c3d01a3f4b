package org.casement.room.subscription;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

public class TunnelLimiterTest {
  /** Lets the tunnel's own test check that the hub forwards all that a real tunnel sends. */
  public static final class Gate {
    private final TunnelLimiter limiter = new TunnelLimiter();

    public boolean allows(boolean fromPublisher, byte[] packet) {
      return limiter.allows(fromPublisher, packet, true, 0);
    }
  }

  @Test
  void theHubForwardsNoMoreThanTheWindowFromAnEndThatIgnoresIt() {
    var limiter = new TunnelLimiter();
    assertThat(
            IntStream.range(0, 100).filter(i -> limiter.allows(true, new byte[] {0, 1}, true, 0)))
        .hasSize(16);
    assertThat(limiter.allows(true, new byte[] {3}, true, 0)).as("credit for itself").isFalse();
    assertThat(limiter.allows(false, new byte[9_000], true, 0)).as("a long part").isFalse();
    assertThat(limiter.allows(false, new byte[] {2, 1}, false, 0))
        .as("a probe for nobody")
        .isFalse();
  }
}
