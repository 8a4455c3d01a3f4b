package org.casement.room.subscription;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.casement.room.api.TrackKind;
import org.junit.jupiter.api.Test;

public class TunnelLimiterTest {
  /** Lets the tunnel's own test check that the hub forwards all that a real tunnel sends. */
  public static final class Gate {
    private final TunnelLimiter limiter;

    public Gate(TrackKind kind) {
      limiter = new TunnelLimiter(kind);
    }

    public boolean allows(boolean fromPublisher, byte[] packet) {
      return limiter.allows(fromPublisher, packet, true, 0);
    }
  }

  @Test
  void theHubForwardsNoMoreThanTheWindowFromAnEndThatIgnoresIt() {
    var limiter = new TunnelLimiter(TrackKind.VIDEO);
    assertThat(
            IntStream.range(0, 100).filter(i -> limiter.allows(true, new byte[] {0, 1}, true, 0)))
        .hasSize(16);
    assertThat(limiter.allows(true, new byte[] {3}, true, 0)).as("credit for itself").isFalse();
    assertThat(limiter.allows(false, new byte[9_000], true, 0)).as("a long part").isFalse();
    assertThat(limiter.allows(false, new byte[] {2, 1}, false, 0))
        .as("a probe for nobody")
        .isFalse();
  }

  private static byte[] packet(int kind, int bytes) {
    byte[] packet = new byte[1 + bytes];
    packet[0] = (byte) kind;
    return packet;
  }

  @Test
  void soundGoesOnlyFromTheTracksPublisherAndWithinTheWindow() {
    var audio = new Gate(TrackKind.AUDIO);
    assertThat(new Gate(TrackKind.VIDEO).allows(true, packet(4, 9))).as("in a picture").isFalse();
    assertThat(audio.allows(false, packet(4, 9))).as("from the subscriber").isFalse();
    assertThat(audio.allows(true, packet(4, 2_049))).as("too long").isFalse();
    assertThat(audio.allows(true, packet(1, 9))).as("a picture's part").isFalse();
    assertThat(IntStream.range(0, 100).filter(i -> audio.allows(true, packet(4, 2_048))))
        .hasSize(16);
    assertThat(audio.allows(false, packet(3, 8_000))).as("a credit with a body").isFalse();
    assertThat(audio.allows(false, packet(3, 0))).isTrue();
    assertThat(IntStream.range(0, 100).filter(i -> audio.allows(true, packet(4, 9)))).hasSize(2);
  }
}
