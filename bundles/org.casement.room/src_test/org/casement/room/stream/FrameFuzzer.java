package org.casement.room.stream;

import java.nio.ByteBuffer;

/**
 * Gives each end of a stream frames and probes of any content, each after its length as a u8.
 * Nothing may throw, and no more may come out than went in.
 */
public final class FrameFuzzer {
  private static final Path NOWHERE =
      new Path() {
        @Override
        public void send(byte[] frame) {}

        @Override
        public void probe(byte[] probe) {}
      };

  private FrameFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    var receiver = new FrameReceiver();
    var sender = new FrameSender(NOWHERE, false, 0);
    double now = 0;
    boolean isValid = true;
    for (ByteBuffer rest = ByteBuffer.wrap(input); rest.hasRemaining(); now += 20) {
      int length = Byte.toUnsignedInt(rest.get());
      byte[] frame = new byte[Math.min(length, rest.remaining())];
      rest.get(frame);
      isValid = isValid && receiver.receive(NOWHERE, frame);
      sender.acknowledged(NOWHERE, now);
      sender.probed(frame, now);
      sender.write(input, 0, input.length, now);
      if (Double.isNaN(sender.wakeAt(now))) {
        throw new AssertionError("The sender would never wake.");
      }
    }
    if (receiver.read(new byte[input.length + 1], 0, input.length + 1) > input.length) {
      throw new AssertionError("The receiver has made up bytes.");
    }
  }
}
