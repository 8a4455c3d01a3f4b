package org.casement.signaling.mqtt;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Packs frames into one MQTT payload, each after its length as a u16. */
final class Batches {
  static final int LARGEST_PAYLOAD = 62 * 1024;

  private Batches() {}

  /** Takes as many frames from the queue's head as fit. */
  static byte[] pack(Deque<byte[]> frames) {
    var payload = new ByteArrayOutputStream();
    while (!frames.isEmpty() && payload.size() + 2 + frames.element().length <= LARGEST_PAYLOAD) {
      byte[] frame = frames.remove();
      payload.write(frame.length >> 8);
      payload.write(frame.length);
      payload.writeBytes(frame);
    }
    return payload.toByteArray();
  }

  /** A frame that is cut short is dropped. */
  static List<byte[]> unpack(ByteBuffer payload) {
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
