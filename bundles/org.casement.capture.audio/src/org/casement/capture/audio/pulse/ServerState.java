package org.casement.capture.audio.pulse;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Device;
import org.jspecify.annotations.Nullable;

/**
 * The server's devices at one moment. The offsets are those of {@code pulse/introspect.h}, whose
 * structures only grow at their ends.
 */
record ServerState(
    String defaultSink, String defaultSource, List<Sink> sinks, List<Source> sources) {
  /** An output device. Its {@code monitor} is the source that records it. */
  record Sink(Device device, int index, String monitor, boolean isSilenced) {}

  /** An input device, or a sink's monitor. */
  record Source(Device device, boolean isMonitor) {}

  /** A program's stream to a sink. */
  record SinkInput(int index, int sink, boolean isPaused, boolean isOurs) {}

  private static final int NO_INDEX = -1;

  private static final int SERVER_DEFAULT_SINK = 48;
  private static final int SERVER_DEFAULT_SOURCE = 56;
  private static final int DEVICE_NAME = 0;
  private static final int DEVICE_INDEX = 8;
  private static final int DEVICE_DESCRIPTION = 16;
  private static final int SINK_VOLUME = 172;
  private static final int SINK_MUTE = 304;
  private static final int SINK_MONITOR_NAME = 312;
  private static final int SOURCE_MONITOR_OF = 308;
  private static final int INPUT_INDEX = 0;
  private static final int INPUT_SINK = 24;
  private static final int INPUT_PROPERTIES = 344;
  private static final int INPUT_CORKED = 352;

  static ServerState read(Connection connection) throws CaptureException {
    LibPulse pulse = connection.pulse;
    String[] defaults = {"", ""};
    LibPulse.ServerCallback callback =
        (context, server, data) -> {
          if (server != null) {
            defaults[0] = text(server, SERVER_DEFAULT_SINK);
            defaults[1] = text(server, SERVER_DEFAULT_SOURCE);
          }
        };
    try {
      connection.await(pulse.pa_context_get_server_info(connection.context, callback, 0));
    } finally {
      Reference.reachabilityFence(callback);
    }
    return new ServerState(
        defaults[0],
        defaults[1],
        list(connection, pulse::pa_context_get_sink_info_list, item -> sink(pulse, item)),
        list(
            connection,
            pulse::pa_context_get_source_info_list,
            item -> new Source(device(item), item.getInt(SOURCE_MONITOR_OF) != NO_INDEX)));
  }

  static List<SinkInput> sinkInputs(Connection connection) throws CaptureException {
    LibPulse pulse = connection.pulse;
    return list(
        connection,
        pulse::pa_context_get_sink_input_info_list,
        item ->
            new SinkInput(
                item.getInt(INPUT_INDEX),
                item.getInt(INPUT_SINK),
                item.getInt(INPUT_CORKED) != 0,
                Connection.NAME.equals(
                    pulse.pa_proplist_gets(
                        item.getPointer(INPUT_PROPERTIES), "application.name"))));
  }

  Sink sink(Device speaker) throws CaptureException {
    return sinks.stream()
        .filter(sink -> sink.device.id().equals(speaker.id()))
        .findFirst()
        .orElseThrow(Connection::gone);
  }

  private static Sink sink(LibPulse pulse, Pointer item) {
    return new Sink(
        device(item),
        item.getInt(DEVICE_INDEX),
        text(item, SINK_MONITOR_NAME),
        item.getInt(SINK_MUTE) != 0 || pulse.pa_cvolume_max(item.share(SINK_VOLUME)) == 0);
  }

  List<Device> microphones() {
    return sources.stream().filter(source -> !source.isMonitor).map(Source::device).toList();
  }

  private interface Query {
    @Nullable Pointer start(Pointer context, LibPulse.ItemCallback to, long data);
  }

  private static <T> List<T> list(Connection connection, Query query, Function<Pointer, T> parse)
      throws CaptureException {
    List<T> items = new ArrayList<>();
    LibPulse.ItemCallback callback =
        (context, item, end, data) -> {
          if (item != null) {
            items.add(parse.apply(item));
          }
        };
    try {
      connection.await(query.start(connection.context, callback, 0));
    } finally {
      // JNA frees a callback's native half when it is collected.
      Reference.reachabilityFence(callback);
    }
    return items;
  }

  private static Device device(Pointer item) {
    String name = text(item, DEVICE_NAME);
    String description = text(item, DEVICE_DESCRIPTION);
    return new Device(name, description.isBlank() ? name : description);
  }

  private static String text(Pointer structure, int offset) {
    Pointer text = structure.getPointer(offset);
    return text == null ? "" : text.getString(0, "UTF-8");
  }
}
