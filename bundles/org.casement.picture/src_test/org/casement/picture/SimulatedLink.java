package org.casement.picture;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.casement.capture.Frame;
import org.casement.transport.Connection;
import org.casement.transport.LinkEstimate;
import org.casement.transport.VideoLayout;

/** A connection over a link of a given rate and delay, on the test's clock. */
class SimulatedLink implements Connection {
  private record InFlight(long arrivesAt, byte[] message) {}

  final List<byte[]> messages = new ArrayList<>();
  final List<byte[]> probes = new ArrayList<>();
  final List<VideoLayout> videoFrames = new ArrayList<>();
  final LongSupplier clock;
  double bytesPerMilli = 6_000;
  long delay = 1;
  boolean paces;
  boolean carriesVideo = true;
  int videoCap;
  int runs;

  private final Deque<InFlight> inFlight = new ArrayDeque<>();
  private double busyUntil;
  private long given;

  SimulatedLink(LongSupplier clock) {
    this.clock = clock;
  }

  long bytesSent() {
    return messages.stream().mapToLong(message -> message.length).sum();
  }

  /** Returns how many bytes the records of each type have taken. */
  Map<Integer, Integer> bytesByRecord() {
    var all = ByteBuffer.allocate((int) bytesSent());
    messages.forEach(all::put);
    Map<Integer, Integer> bytes = new TreeMap<>();
    for (int at = 0; at < all.capacity(); at += 5 + all.getInt(at + 1)) {
      bytes.merge((int) all.get(at), 5 + all.getInt(at + 1), Integer::sum);
    }
    return bytes;
  }

  /** Returns the next message that has arrived, or null. */
  byte[] take() {
    boolean arrived = !inFlight.isEmpty() && inFlight.element().arrivesAt <= clock.getAsLong();
    return arrived ? inFlight.remove().message : null;
  }

  @Override
  public void send(byte[] message) {
    if (message.length == 0 || message.length > LARGEST_MESSAGE) {
      throw new AssertionError("A message of " + message.length + " bytes");
    }
    messages.add(message);
    given += message.length;
    busyUntil = Math.max(busyUntil, clock.getAsLong()) + message.length / bytesPerMilli;
    inFlight.add(new InFlight((long) busyUntil + delay, message));
  }

  @Override
  public Optional<LinkEstimate> linkEstimate() {
    long queued = (long) (Math.max(0, busyUntil - clock.getAsLong()) * bytesPerMilli);
    return Optional.of(new LinkEstimate(bytesPerMilli * 8, delay, Math.max(0, given - queued)))
        .filter(any -> paces);
  }

  @Override
  public boolean carriesVideo() {
    return carriesVideo;
  }

  @Override
  public void sendVideo(Frame picture, VideoLayout layout) {
    if (videoFrames.isEmpty() || !videoFrames.get(videoFrames.size() - 1).equals(layout)) {
      runs++;
    }
    videoFrames.add(layout);
  }

  @Override
  public void limitVideo(int kilobitsPerSecond) {
    videoCap = kilobitsPerSecond;
  }

  @Override
  public void sendSound(short[] samples) {}

  @Override
  public void probe(byte[] probe) {
    probes.add(probe);
  }

  @Override
  public void measure() {}

  @Override
  public void negotiate(String json) {}

  @Override
  public void close() {}
}
