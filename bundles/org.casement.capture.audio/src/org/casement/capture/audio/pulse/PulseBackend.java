package org.casement.capture.audio.pulse;

import java.util.Map;
import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Backend;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.DeviceList;
import org.casement.capture.audio.device.Direction;
import org.casement.capture.audio.device.Playback;
import org.casement.capture.audio.device.Recording;
import org.jspecify.annotations.Nullable;

/** The devices of PulseAudio or PipeWire. */
public final class PulseBackend implements Backend {
  private volatile @Nullable LibPulse library;

  /** Stays open, because the devices are listed again and again. */
  private @Nullable Connection listing;

  @Override
  public synchronized Map<Direction, DeviceList> list() throws CaptureException {
    ServerState state = readState();
    return Map.of(
        Direction.MICROPHONE,
        new DeviceList(state.microphones(), state.defaultSource()),
        Direction.SPEAKER,
        new DeviceList(
            state.sinks().stream().map(ServerState.Sink::device).toList(), state.defaultSink()));
  }

  @Override
  public Recording record(Device microphone) throws CaptureException {
    return connect(connection -> new SourceRecording(connection, "Microphone", microphone.id()));
  }

  @Override
  public Playback play(Device speaker) throws CaptureException {
    return connect(connection -> new SinkPlayback(connection, speaker.id()));
  }

  /** The monitor has every remote track and every other program, as the speaker plays them. */
  @Override
  public Recording recordEchoReference(Device speaker) throws CaptureException {
    return connect(
        connection ->
            new SourceRecording(
                connection,
                "Echo cancellation",
                ServerState.read(connection).sink(speaker).monitor()));
  }

  @Override
  public Recording recordPrograms(Device speaker) throws CaptureException {
    return connect(connection -> new ProgramRecording(connection, speaker));
  }

  @Override
  public synchronized void close() {
    if (listing != null) {
      listing.close();
      listing = null;
    }
  }

  private ServerState readState() throws CaptureException {
    if (listing != null) {
      try {
        return ServerState.read(listing);
      } catch (CaptureException e) {
        // The server may have been restarted since the last time.
        close();
      }
    }
    listing = connect(connection -> connection);
    return ServerState.read(listing);
  }

  private <T> T connect(Connection.Owner<T> owner) throws CaptureException {
    LibPulse pulse = library;
    if (pulse == null) {
      pulse = LibPulse.load();
      library = pulse;
    }
    return Connection.open(pulse, owner);
  }
}
