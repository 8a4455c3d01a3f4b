package org.casement.capture.audio.pulse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.Recording;
import org.casement.capture.audio.pulse.ServerState.Sink;
import org.casement.capture.audio.pulse.ServerState.SinkInput;
import org.jspecify.annotations.Nullable;

/**
 * Records what other programs play on the default sink, by recording each of their streams. Nothing
 * is rerouted or loaded into the server, so nothing stays behind after a crash.
 */
final class ProgramRecording implements Recording {
  /** The subscription mask for sinks, sink inputs and the server's defaults. */
  private static final int EVENTS = 0x1 | 0x4 | 0x80;

  /** A recording that the server has refused is tried again this often. */
  private static final int REFRESH_MILLIS = 1_000;

  private final Connection connection;
  private final Device speaker;
  private final ProgramMixer mixer = new ProgramMixer();
  private final Map<Integer, PulseStream> programs = new HashMap<>();

  /** Its samples are only counted. It also keeps the sink's latency low before a program starts. */
  private final PulseStream monitor;

  private Set<String> microphones = Set.of();
  private long refreshAt = Long.MIN_VALUE;

  /** A field, because JNA frees a callback that is collected. */
  private final LibPulse.EventCallback onChange =
      (context, type, index, data) -> refreshAt = Long.MIN_VALUE;

  ProgramRecording(Connection connection, Device speaker) throws CaptureException {
    this.connection = connection;
    this.speaker = speaker;
    connection.pulse.pa_context_set_subscribe_callback(connection.context, onChange, 0);
    connection.await(connection.pulse.pa_context_subscribe(connection.context, EVENTS, null, 0));
    String source = ServerState.read(connection).sink(speaker).monitor();
    monitor = PulseStream.record(connection, "System audio", source).awaitReady();
  }

  /**
   * Returns the streams to record. A program's recording ignores the sink's mute and volume, which
   * silence its monitor, so those are applied here.
   */
  static Set<Integer> shared(Sink sink, String defaultSink, List<SinkInput> inputs) {
    boolean isHeard = !sink.isSilenced() && sink.device().id().equals(defaultSink);
    return inputs.stream()
        .filter(input -> isHeard && input.sink() == sink.index() && !input.isOurs())
        .filter(input -> !input.isPaused())
        .map(SinkInput::index)
        .collect(Collectors.toSet());
  }

  @Override
  public short @Nullable [] poll(int millis) throws CaptureException {
    long deadline = Clock.SYSTEM.millis() + millis;
    short[] chunk = mixer.poll();
    for (long left = millis; chunk == null && left > 0; left = deadline - Clock.SYSTEM.millis()) {
      connection.run(refreshAt == Long.MIN_VALUE ? 0 : left);
      if (Clock.SYSTEM.millis() >= refreshAt) {
        refresh();
      }
      collect();
      chunk = mixer.poll();
    }
    return chunk;
  }

  @Override
  public void close() {
    programs.values().forEach(PulseStream::close);
    monitor.close();
  }

  private void collect() throws CaptureException {
    if (monitor.hasEnded()) {
      throw Connection.gone();
    }
    monitor.drain(samples -> mixer.advance(samples.length));
    programs.forEach(
        (index, stream) ->
            stream.drain(
                samples -> {
                  // PipeWire may give a stream another source if its program has just ended.
                  if (stream.device().filter(microphones::contains).isEmpty()) {
                    mixer.add(index, samples);
                  }
                }));
  }

  private void refresh() throws CaptureException {
    refreshAt = Clock.SYSTEM.millis() + REFRESH_MILLIS;
    ServerState state = ServerState.read(connection);
    Sink sink = state.sink(speaker);
    Set<Integer> wanted = shared(sink, state.defaultSink(), ServerState.sinkInputs(connection));
    microphones = state.microphones().stream().map(Device::id).collect(Collectors.toSet());
    for (var program : Map.copyOf(programs).entrySet()) {
      if (program.getValue().hasEnded() || !wanted.contains(program.getKey())) {
        program.getValue().close();
        programs.remove(program.getKey());
        mixer.remove(program.getKey());
      }
    }
    for (int index : wanted) {
      if (!programs.containsKey(index)) {
        programs.put(
            index,
            connection.openAnother(own -> PulseStream.recordSinkInput(own, sink.monitor(), index)));
      }
    }
  }
}
