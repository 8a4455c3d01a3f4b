package org.casement.capture;

import java.util.Optional;

/**
 * The computer's audio devices. Register one as an OSGi service to replace the built-in ones.
 *
 * <p>All audio is 16-bit stereo PCM at 48 kHz, with left and right interleaved. Casement calls the
 * methods on worker threads, and they may block.
 */
public interface Sound {
  /** The sample rate, in hertz. */
  int RATE = 48_000;

  int CHANNELS = 2;

  /** The length of an array that holds 10 ms of audio, counting both channels. */
  int CHUNK = RATE / 100 * CHANNELS;

  /** The source id of the microphone. */
  String MICROPHONE = "microphone";

  /** The source id of what the computer is playing. */
  String SYSTEM_AUDIO = "system-audio";

  /** Opens {@link #MICROPHONE} or {@link #SYSTEM_AUDIO}. The caller closes the result. */
  Input record(String source) throws CaptureException;

  /**
   * Opens a playback stream. Several may be open at once, and are mixed. The caller closes the
   * result.
   */
  Output play() throws CaptureException;

  /** A recording stream. One thread reads and closes it. */
  interface Input extends AutoCloseable {
    /** Blocks until the next {@link Sound#CHUNK} samples are available, and returns them. */
    short[] read() throws CaptureException;

    /**
     * Returns a sentence for the user, once, about something that has not ended the stream, such as
     * a change of device. Casement asks after each {@link #read}.
     *
     * @since 1.5
     */
    default Optional<String> takeWarning() {
      return Optional.empty();
    }

    @Override
    void close();
  }

  /** A playback stream. One thread writes and closes it. */
  interface Output extends AutoCloseable {
    /** Queues samples for playback. Blocks while the device's buffer is full. */
    void write(short[] samples) throws CaptureException;

    /**
     * Like {@link Input#takeWarning}. Casement asks after each {@link #write}.
     *
     * @since 1.5
     */
    default Optional<String> takeWarning() {
      return Optional.empty();
    }

    @Override
    void close();
  }
}
