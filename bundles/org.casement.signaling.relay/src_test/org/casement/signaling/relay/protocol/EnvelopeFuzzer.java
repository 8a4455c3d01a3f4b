package org.casement.signaling.relay.protocol;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * Checks that any input that decodes as an envelope keeps its length and body when it is encoded
 * again.
 */
public final class EnvelopeFuzzer {
  private EnvelopeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Optional<Envelope> read = Envelope.read(ByteBuffer.wrap(input));
    if (read.isPresent()) {
      ByteBuffer written = read.get().toBytes();
      if (written.remaining() != input.length
          || !Arrays.equals(Envelope.read(written).orElseThrow().body(), read.get().body())) {
        throw new AssertionError(read.get());
      }
    }
  }
}
