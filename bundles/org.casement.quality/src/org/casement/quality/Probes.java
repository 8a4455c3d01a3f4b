package org.casement.quality;

import java.nio.ByteBuffer;
import java.util.Optional;

/** The small, unreliable messages by which a line's ends measure it. See docs/protocol.md. */
public final class Probes {
  static final byte COUNT = 1;
  static final byte ASK = 2;
  static final byte ECHO = 3;

  private int received;

  /** Asks nothing of the other end, whose transport still acknowledges it. */
  public static byte[] nudge() {
    return new byte[] {0};
  }

  /** The subscriber's part: counts a probe, and gives the echo if one is asked for. */
  public Optional<byte[]> answer(byte[] probe) {
    if (probe.length < 5 || (probe[0] != COUNT && probe[0] != ASK)) {
      return Optional.empty();
    }
    received++;
    return probe[0] == ASK
        ? Optional.of(ByteBuffer.allocate(9).put(ECHO).put(probe, 1, 4).putInt(received).array())
        : Optional.empty();
  }
}
