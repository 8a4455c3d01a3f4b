package org.casement.capture;

/**
 * The computer's sound devices, as an OSGi service. Sound is 16-bit stereo at 48 kHz, with left and
 * right in turn. Methods are called on worker threads, and may block.
 */
public interface Sound {
  int RATE = 48_000;
  int CHANNELS = 2;

  /** The samples in 10 ms. */
  int CHUNK = RATE / 100 * CHANNELS;

  String MICROPHONE = "microphone";
  String SYSTEM_AUDIO = "system-audio";

  /** Opens {@link #MICROPHONE} or {@link #SYSTEM_AUDIO}. The caller closes the result. */
  Input record(String source) throws CaptureException;

  /** Several outputs may be open at once, and are mixed. The caller closes the result. */
  Output play() throws CaptureException;

  /** One thread reads and closes it. */
  interface Input extends AutoCloseable {
    /** Waits for the next {@link #CHUNK}. */
    short[] read() throws CaptureException;

    @Override
    void close();
  }

  /** One thread writes and closes it. */
  interface Output extends AutoCloseable {
    /** Waits while the device's buffer is full. */
    void write(short[] samples) throws CaptureException;

    @Override
    void close();
  }
}
