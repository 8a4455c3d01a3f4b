package org.casement.capture.audio.pulse;

import static org.casement.capture.audio.device.Samples.CHUNK_BYTES;
import static org.casement.capture.audio.pulse.PulseStream.DEFAULT;

import java.util.Arrays;
import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Playback;
import org.casement.capture.audio.device.Samples;

/** Plays on one sink. */
final class SinkPlayback implements Playback {
  private static final int SEEK_RELATIVE = 0;

  private final Connection connection;
  private final LibPulse pulse;
  private final PulseStream stream;
  private final BufferSize size = new BufferSize();
  private int chunks = BufferSize.MIN_CHUNKS;
  private boolean isEmpty = true;

  /** A field, because JNA frees a callback that is collected. */
  private final LibPulse.StreamCallback onUnderflow = (handle, data) -> isEmpty = true;

  SinkPlayback(Connection connection, String sink) throws CaptureException {
    this.connection = connection;
    pulse = connection.pulse;
    stream = PulseStream.play(connection, sink, buffering(chunks)).awaitReady();
    pulse.pa_stream_set_underflow_callback(stream.handle, onUnderflow, 0);
  }

  @Override
  public void write(short[] samples) throws CaptureException {
    connection.run(0);
    resize(size.next(Clock.SYSTEM.millis(), isEmpty));
    if (isEmpty) {
      isEmpty = false;
      // Audio that comes in bursts would otherwise start with no reserve, and run out again.
      long room = Math.min(writable(), (long) chunks * CHUNK_BYTES);
      send(new byte[(int) Math.max(0, room - CHUNK_BYTES)]);
    }
    send(Samples.toBytes(samples));
    connection.run(0);
  }

  @Override
  public void close() {
    stream.close();
  }

  private void send(byte[] bytes) throws CaptureException {
    for (int at = 0; at < bytes.length; ) {
      connection.runUntil(() -> writable() != 0);
      int count = (int) Math.min(bytes.length - at, writable());
      if (count < 0) {
        throw Connection.gone();
      }
      byte[] part = Arrays.copyOfRange(bytes, at, at + count);
      if (pulse.pa_stream_write(stream.handle, part, count, null, 0, SEEK_RELATIVE) < 0) {
        throw Connection.gone();
      }
      at += count;
    }
  }

  /** Returns the bytes that the server wants, or -1 if the stream has ended. */
  private long writable() {
    return pulse.pa_stream_writable_size(stream.handle);
  }

  private void resize(int wanted) throws CaptureException {
    if (wanted != chunks) {
      chunks = wanted;
      pulse.pa_operation_unref(
          Connection.require(
              pulse.pa_stream_set_buffer_attr(stream.handle, buffering(chunks), null, 0)));
    }
  }

  private static int[] buffering(int chunks) {
    return new int[] {DEFAULT, chunks * CHUNK_BYTES, DEFAULT, CHUNK_BYTES, DEFAULT};
  }
}
