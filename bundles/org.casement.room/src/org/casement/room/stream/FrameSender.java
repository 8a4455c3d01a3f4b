package org.casement.room.stream;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.casement.room.protocol.StreamFrames;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into frames, and spreads them over its paths at the {@link DelayPacer}'s rate.
 * Times are in milliseconds.
 */
final class FrameSender {
  static final byte PING = 1;
  static final byte PONG = 2;
  static final int PROBE_BYTES = 9;
  static final int MAX_IN_FLIGHT_BYTES = 4 << 20;

  /** A smaller frame counts as this much, so that its overhead is limited too. */
  static final int MIN_FRAME_BYTES = 1024;

  private static final double PROBE_MILLIS = 15;

  /** The recipient can put any time into its answer to a probe. */
  private static final double MAX_ROUND_TRIP_MILLIS = 10_000;

  private static final int MIN_WINDOW_BYTES = 16 * 1024;

  private record Sent(int cost, double at) {}

  private static final class Load {
    final Deque<Sent> frames = new ArrayDeque<>();
    int bytes;
    boolean isUp;
  }

  private final boolean isTunnel;
  private final DelayPacer pacer;
  private final Path first;
  private final Map<Path, Load> paths = new LinkedHashMap<>();
  private long position;
  private int inFlight;
  private double probeAt;

  FrameSender(Path first, boolean isTunnel, double now) {
    this.first = first;
    this.isTunnel = isTunnel;
    pacer = new DelayPacer(isTunnel, now);
    probeAt = now;
    add(first, now);
  }

  /** The path carries data once it has acknowledged an empty frame. */
  void add(Path path, double now) {
    paths.put(path, new Load());
    transmit(path, header(StreamFrames.DATA, 0), 0, now);
  }

  boolean isUp(Path path) {
    Load load = paths.get(path);
    return load != null && load.isUp;
  }

  /** Whether one SCTP association, which halves its window at each loss, could hold it back. */
  boolean wantsMorePaths() {
    return !isTunnel && pacer.isFar();
  }

  void acknowledged(Path path, double now) {
    Load load = paths.get(path);
    if (load != null && !load.frames.isEmpty()) {
      Sent oldest = load.frames.remove();
      load.bytes -= oldest.cost;
      inFlight -= oldest.cost;
      load.isUp = true;
      pacer.delivered(oldest.cost);
      if (isTunnel) {
        pacer.measured(now - oldest.at, now);
      }
    }
  }

  void probed(byte[] probe, double now) {
    if (probe.length == PROBE_BYTES && probe[0] == PONG) {
      double roundTrip = now - ByteBuffer.wrap(probe).getDouble(1);
      if (roundTrip >= 0 && roundTrip <= MAX_ROUND_TRIP_MILLIS) {
        pacer.measured(roundTrip, now);
      }
    }
  }

  /** Sends one frame if it is due, and returns how many of the bytes that has taken. */
  int write(byte[] bytes, int offset, int length, double now) {
    if (!isTunnel && isUp(first) && now >= probeAt) {
      probeAt = now + PROBE_MILLIS;
      first.probe(ByteBuffer.allocate(PROBE_BYTES).put(PING).putDouble(now).array());
    }
    Path path = choosePath();
    if (path == null || now < pacer.dueAt(now)) {
      return 0;
    }
    int taken = Math.min(length, frameBytes());
    transmit(
        path,
        header(StreamFrames.DATA, taken).put(bytes, offset, taken),
        Math.max(MIN_FRAME_BYTES, taken),
        now);
    position += taken;
    pacer.sent(taken, now);
    return taken;
  }

  /** Marks the end of the stream. Returns false if no path has room for that yet. */
  boolean end(double now) {
    Path path = choosePath();
    if (path != null) {
      transmit(path, header(StreamFrames.END, 0), 0, now);
    }
    return path != null;
  }

  /** When to call {@link #write} again. It is infinite while only an acknowledgement can help. */
  double wakeAt(double now) {
    if (choosePath() == null) {
      return Double.POSITIVE_INFINITY;
    }
    return isTunnel ? pacer.dueAt(now) : Math.min(probeAt, pacer.dueAt(now));
  }

  private int frameBytes() {
    double wanted = Math.max(MIN_FRAME_BYTES, pacer.frameBytes());
    int largest = isTunnel ? StreamFrames.MAX_TUNNEL_BYTES : Connection.LARGEST_MESSAGE;
    if (isTunnel) {
      // The tunnel's few frames must last for a round trip.
      wanted = Math.max(wanted, 0.6 * pacer.window() / StreamFrames.TUNNEL_WINDOW);
    }
    return (int) Math.min(largest - StreamFrames.HEADER_BYTES, wanted);
  }

  /**
   * Takes the path with the least in flight. The first is left to the probes once there are others,
   * so that those measure the network and not a congestion window.
   */
  private @Nullable Path choosePath() {
    double window = Math.max(MIN_WINDOW_BYTES, pacer.window());
    if (!isUp(first)
        || inFlight >= Math.min(window, MAX_IN_FLIGHT_BYTES - Connection.LARGEST_MESSAGE)) {
      return null;
    }
    Path best = first;
    int least = Integer.MAX_VALUE;
    for (Map.Entry<Path, Load> each : paths.entrySet()) {
      Load load = each.getValue();
      if (isTunnel && load.frames.size() >= StreamFrames.TUNNEL_WINDOW) {
        return null;
      }
      if (load.isUp && !each.getKey().equals(first) && load.bytes < least) {
        best = each.getKey();
        least = load.bytes;
      }
    }
    return best;
  }

  private ByteBuffer header(byte kind, int length) {
    return ByteBuffer.allocate(StreamFrames.HEADER_BYTES + length).put(kind).putLong(position);
  }

  private void transmit(Path path, ByteBuffer frame, int cost, double now) {
    Load load = paths.computeIfAbsent(path, any -> new Load());
    load.frames.add(new Sent(cost, now));
    load.bytes += cost;
    inFlight += cost;
    path.send(frame.array());
  }
}
