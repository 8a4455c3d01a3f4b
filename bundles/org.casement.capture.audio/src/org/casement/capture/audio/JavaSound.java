package org.casement.capture.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;

/** Records from and plays to Java Sound's default devices. */
final class JavaSound {
  private static final AudioFormat FORMAT =
      new AudioFormat(Sound.RATE, 16, Sound.CHANNELS, true, false);
  private static final int BUFFER_BYTES = 8 * Sound.CHUNK * 2;

  private JavaSound() {}

  static Sound.Input record() throws CaptureException {
    try {
      TargetDataLine line = AudioSystem.getTargetDataLine(FORMAT);
      line.open(FORMAT, BUFFER_BYTES);
      line.start();
      return new Recording(line);
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new CaptureException(
          "No microphone can be opened; plug one in, and allow Casement to use it.", e);
    }
  }

  static Sound.Output play() throws CaptureException {
    try {
      SourceDataLine line = AudioSystem.getSourceDataLine(FORMAT);
      line.open(FORMAT, BUFFER_BYTES);
      line.start();
      return new Playback(line);
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new CaptureException("No speaker can be opened; check the system's sound settings.", e);
    }
  }

  record Recording(TargetDataLine line) implements Sound.Input {
    @Override
    public short[] read() throws CaptureException {
      byte[] bytes = new byte[Sound.CHUNK * 2];
      if (line.read(bytes, 0, bytes.length) < bytes.length) {
        throw new CaptureException("The microphone is gone.");
      }
      short[] samples = new short[Sound.CHUNK];
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
      return samples;
    }

    @Override
    public void close() {
      line.close();
    }
  }

  record Playback(SourceDataLine line) implements Sound.Output {
    @Override
    public void write(short[] samples) {
      ByteBuffer bytes = ByteBuffer.allocate(samples.length * 2).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asShortBuffer().put(samples);
      line.write(bytes.array(), 0, bytes.capacity());
    }

    @Override
    public void close() {
      line.close();
    }
  }
}
