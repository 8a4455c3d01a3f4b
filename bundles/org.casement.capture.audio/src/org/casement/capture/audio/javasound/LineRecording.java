package org.casement.capture.audio.javasound;

import javax.sound.sampled.TargetDataLine;
import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Recording;
import org.casement.capture.audio.device.Samples;
import org.jspecify.annotations.Nullable;

/** Reads only what a line already has, because a read of an unplugged device may never return. */
record LineRecording(TargetDataLine line, Clock clock) implements Recording {
  private static final int POLL_MILLIS = 3;

  @Override
  public short @Nullable [] poll(int millis) throws CaptureException {
    long deadline = clock.millis() + millis;
    byte[] bytes = new byte[Samples.CHUNK_BYTES];
    while (line.available() < bytes.length) {
      if (clock.millis() >= deadline) {
        return null;
      }
      clock.pause(POLL_MILLIS);
    }
    if (line.read(bytes, 0, bytes.length) < bytes.length) {
      throw new CaptureException("The microphone is gone.");
    }
    return Samples.fromBytes(bytes);
  }

  @Override
  public void close() {
    line.close();
  }
}
