package org.casement.capture.audio;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.jspecify.annotations.Nullable;

/** One recording or playback stream of PulseAudio, through libpulse-simple. */
final class PulseStream implements Sound.Input, Sound.Output {
  private static final int PLAYBACK = 1;
  private static final int RECORD = 2;
  private static final int S16LE = 3;
  private static final int DEFAULT = -1;
  private static final int CHUNK_BYTES = Sound.CHUNK * 2;
  private static final int PLAYBACK_CHUNKS = 8;

  private final NativeLibrary library;
  private final Pointer stream;

  private PulseStream(int direction, @Nullable String device) throws CaptureException {
    try {
      library = NativeLibrary.getInstance("libpulse-simple.so.0");
    } catch (LinkageError e) {
      throw new CaptureException(
          "Sound needs the system library libpulse-simple.so.0; install the package that provides it.",
          e);
    }
    int[] format = {S16LE, Sound.RATE, Sound.CHANNELS};
    // The server's default buffer sizes would delay the audio by two seconds.
    int[] buffering = {DEFAULT, PLAYBACK_CHUNKS * CHUNK_BYTES, DEFAULT, DEFAULT, CHUNK_BYTES};
    @Nullable Object[] arguments = {
      null, "Casement", direction, device, "Call", format, null, buffering, new int[1]
    };
    Pointer opened = library.getFunction("pa_simple_new").invokePointer(arguments);
    if (opened == null) {
      throw new CaptureException(
          "No sound device answers; check that PulseAudio or PipeWire runs, and has one.");
    }
    stream = opened;
  }

  static Sound.Input record(String device) throws CaptureException {
    return new PulseStream(RECORD, device);
  }

  static Sound.Output play() throws CaptureException {
    return new PulseStream(PLAYBACK, null);
  }

  @Override
  public short[] read() throws CaptureException {
    short[] samples = new short[Sound.CHUNK];
    transfer("pa_simple_read", samples);
    return samples;
  }

  @Override
  public void write(short[] samples) throws CaptureException {
    transfer("pa_simple_write", samples);
  }

  @Override
  public void close() {
    library.getFunction("pa_simple_free").invokeVoid(new Object[] {stream});
  }

  private void transfer(String function, short[] samples) throws CaptureException {
    if (library
            .getFunction(function)
            .invokeInt(new Object[] {stream, samples, 2L * samples.length, new int[1]})
        < 0) {
      throw new CaptureException("The sound device is gone.");
    }
  }
}
