package org.casement.capture.audio.pulse;

import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Recording;
import org.casement.capture.audio.device.SampleQueue;
import org.jspecify.annotations.Nullable;

/** Records one source. */
final class SourceRecording implements Recording {
  private final Connection connection;
  private final PulseStream stream;
  private final SampleQueue queue = new SampleQueue();

  SourceRecording(Connection connection, String name, String source) throws CaptureException {
    this.connection = connection;
    stream = PulseStream.record(connection, name, source).awaitReady();
  }

  @Override
  public short @Nullable [] poll(int millis) throws CaptureException {
    long deadline = Clock.SYSTEM.millis() + millis;
    for (long left = millis; queue.chunks() == 0; ) {
      connection.run(left);
      if (stream.hasEnded()) {
        throw Connection.gone();
      }
      stream.drain(queue::add);
      left = deadline - Clock.SYSTEM.millis();
      if (left <= 0) {
        break;
      }
    }
    return queue.chunks() > 0 ? queue.take() : null;
  }

  @Override
  public void close() {
    stream.close();
  }
}
