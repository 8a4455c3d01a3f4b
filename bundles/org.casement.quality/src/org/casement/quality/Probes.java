package org.casement.quality;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * The format of the small, unreliable messages that measure a connection, and the subscriber's
 * replies to them. See docs/protocol.md.
 */
public final class Probes {
  static final byte COUNT = 1;
  static final byte ASK = 2;
  static final byte ECHO = 3;

  private int received;

  /**
   * Returns a probe that gets no reply. The other end's transport still acknowledges it, which
   * shows that the connection is alive.
   */
  public static byte[] keepAlive() {
    return new byte[] {0};
  }

  /** Counts a probe at the subscriber, and returns the echo if the probe asks for one. */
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
