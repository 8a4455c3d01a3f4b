package org.casement.capture.audio.pulse;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Samples;

/**
 * One {@code pa_stream}, which is ready a moment after it has been created. Each has a connection
 * of its own, because PipeWire holds a recording back while another one's data is being sent.
 */
final class PulseStream {
  static final int DEFAULT = -1;

  private static final int S16LE = 3;
  private static final int READY = 2;
  private static final int ADJUST_LATENCY = 0x2000;

  /** Otherwise the server moves the stream of an unplugged microphone, maybe to a monitor. */
  private static final int DONT_MOVE = 0x200;

  private static final int FLAGS = ADJUST_LATENCY | DONT_MOVE;

  /** The server's default sizes would delay the audio by two seconds. */
  private static final int[] RECORD_BUFFERING = {
    DEFAULT, DEFAULT, DEFAULT, DEFAULT, Samples.CHUNK_BYTES
  };

  final Pointer handle;
  private final Connection connection;
  private final LibPulse pulse;
  private final PointerByReference data = new PointerByReference();

  private PulseStream(Connection connection, String name) throws CaptureException {
    this.connection = connection;
    pulse = connection.pulse;
    int[] format = {S16LE, Sound.RATE, Sound.CHANNELS};
    handle = Connection.require(pulse.pa_stream_new(connection.context, name, format, null));
  }

  static PulseStream record(Connection connection, String name, String source)
      throws CaptureException {
    return new PulseStream(connection, name).connectRecord(source);
  }

  /** Records one program's share of a sink's monitor, after that program's volume. */
  static PulseStream recordSinkInput(Connection connection, String monitor, int sinkInput)
      throws CaptureException {
    var stream = new PulseStream(connection, "System audio");
    return stream
        .check(connection.pulse.pa_stream_set_monitor_stream(stream.handle, sinkInput))
        .connectRecord(monitor);
  }

  static PulseStream play(Connection connection, String sink, int[] buffering)
      throws CaptureException {
    var stream = new PulseStream(connection, "Call");
    return stream.check(
        stream.pulse.pa_stream_connect_playback(stream.handle, sink, buffering, FLAGS, null, null));
  }

  /** If this fails, only the connection is left to close. */
  PulseStream awaitReady() throws CaptureException {
    try {
      connection.runUntil(() -> pulse.pa_stream_get_state(handle) >= READY);
    } catch (CaptureException e) {
      pulse.pa_stream_unref(handle);
      throw e;
    }
    return check(hasEnded() ? -1 : 0);
  }

  boolean hasEnded() {
    return pulse.pa_stream_get_state(handle) > READY;
  }

  /** Returns the name of the source or sink, once the stream is ready. */
  Optional<String> device() {
    return Optional.ofNullable(pulse.pa_stream_get_device_name(handle));
  }

  /** Passes on what has been recorded, without waiting. */
  void drain(Consumer<short[]> to) {
    long[] bytes = {0};
    while (pulse.pa_stream_peek(handle, data, bytes) == 0 && bytes[0] > 0) {
      int count = (int) (bytes[0] / Short.BYTES);
      Pointer samples = data.getValue();
      // A null pointer is a hole in the recording.
      to.accept(samples == null ? new short[count] : samples.getShortArray(0, count));
      pulse.pa_stream_drop(handle);
    }
  }

  /** Ends the stream, by closing its connection. */
  void close() {
    pulse.pa_stream_unref(handle);
    connection.close();
  }

  private PulseStream connectRecord(String source) throws CaptureException {
    return check(pulse.pa_stream_connect_record(handle, source, RECORD_BUFFERING, FLAGS));
  }

  private PulseStream check(int result) throws CaptureException {
    if (result < 0) {
      pulse.pa_stream_unref(handle);
      throw Connection.gone();
    }
    return this;
  }
}
