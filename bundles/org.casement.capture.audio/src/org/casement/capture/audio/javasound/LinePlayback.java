package org.casement.capture.audio.javasound;

import javax.sound.sampled.SourceDataLine;
import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Playback;
import org.casement.capture.audio.device.Samples;

/** Plays on a line. Any thread may close it, which ends a write that hangs. */
record LinePlayback(SourceDataLine line) implements Playback {
  @Override
  public void write(short[] samples) throws CaptureException {
    byte[] bytes = Samples.toBytes(samples);
    if (line.write(bytes, 0, bytes.length) < bytes.length) {
      throw new CaptureException("The speaker is gone.");
    }
  }

  @Override
  public void close() {
    line.close();
  }
}
