package org.casement.signaling.pubsub;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Packs several frames into one payload. Each frame follows its length, an unsigned 16-bit number.
 */
public final class Batches {
  static final int MAX_PAYLOAD_BYTES = 62 * 1024;

  private Batches() {}

  /** Removes as many frames from the head of the queue as fit in one payload. */
  static byte[] pack(Deque<byte[]> frames) {
    var payload = new ByteArrayOutputStream();
    while (!frames.isEmpty() && payload.size() + 2 + frames.element().length <= MAX_PAYLOAD_BYTES) {
      byte[] frame = frames.remove();
      payload.write(frame.length >> 8);
      payload.write(frame.length);
      payload.writeBytes(frame);
    }
    return payload.toByteArray();
  }

  /** The size of what {@link #pack} would return. */
  static int packedBytes(Deque<byte[]> frames) {
    int bytes = 0;
    for (byte[] frame : frames) {
      if (bytes + 2 + frame.length > MAX_PAYLOAD_BYTES) {
        break;
      }
      bytes += 2 + frame.length;
    }
    return bytes;
  }

  /** Splits a payload into its frames. A truncated frame is dropped. */
  public static List<byte[]> unpack(ByteBuffer payload) {
    List<byte[]> frames = new ArrayList<>();
    while (payload.remaining() >= 2) {
      int length = payload.getChar();
      if (length > payload.remaining()) {
        break;
      }
      byte[] frame = new byte[length];
      payload.get(frame);
      frames.add(frame);
    }
    return frames;
  }
}
