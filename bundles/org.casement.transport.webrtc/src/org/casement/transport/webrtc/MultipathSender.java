package org.casement.transport.webrtc;

import com.google.gson.JsonObject;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCStatsReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.transport.LinkEstimate;
import org.casement.transport.webrtc.stream.StreamSender;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The publisher's end. Messages start on data channel 0. If the subscriber is far away and supports
 * the packet stream, this opens extra connections and moves the messages to the stream for good.
 */
final class MultipathSender implements Multipath, PacketChannel.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(MultipathSender.class);

  /** Their initial windows together hold a round trip of 60 ms at 10 Mbit/s. */
  private static final int EXTRA_PATHS = 6;

  private static final double MEASURE_EVERY_MILLIS = 200;

  /** The stream starts after this long even if some extra connections are not up. */
  private static final double START_MILLIS = 1_500;

  private static final double LIFETIME_PER_ROUND_TRIP = 0.8;

  private final int connectionNumber;
  private final RTCPeerConnection peer;
  private final PictureChannel reliable;
  private final ExtraConnections extras;
  private final Scheduler scheduler;
  private final Distance distance = new Distance();
  private final List<PacketChannel> openChannels = new ArrayList<>();
  private @Nullable PacketChannel own;
  private @Nullable StreamSender stream;
  private volatile Optional<LinkEstimate> estimate = Optional.empty();
  private int acceptedPaths = -1;
  private boolean measuring;
  private boolean overdue;
  private double wakeAt = Double.POSITIVE_INFINITY;

  MultipathSender(
      int connectionNumber,
      RTCPeerConnection peer,
      PictureChannel reliable,
      ExtraConnections extras,
      Scheduler scheduler) {
    this.connectionNumber = connectionNumber;
    this.peer = peer;
    this.reliable = reliable;
    this.extras = extras;
    this.scheduler = scheduler;
  }

  /** Any thread may call this. */
  Optional<LinkEstimate> estimate() {
    return estimate;
  }

  void send(byte[] message) {
    if (stream == null) {
      // A trial connection sends no messages, and so never gets extra connections.
      if (!measuring && acceptedPaths >= 0) {
        measuring = true;
        reliable.holdBack(true);
        measure();
      }
      reliable.send(message);
    } else if (stream.queuedBytes() > PictureChannel.MAX_QUEUED_BYTES) {
      throw new IllegalStateException("The guest acknowledges data that it has not received.");
    } else {
      stream.send(message);
      poll();
    }
  }

  void videoSent() {
    if (stream != null) {
      stream.videoSent(Engine.now());
    }
  }

  @Override
  public void describe(JsonObject offer) {
    offer.addProperty("paths", EXTRA_PATHS);
  }

  @Override
  public void described(JsonObject answer) {
    if (answer.has("paths")) {
      acceptedPaths = Math.min(EXTRA_PATHS, answer.get("paths").getAsInt());
    }
  }

  @Override
  public void negotiate(int path, JsonObject message) {
    extras.receive(path, message);
  }

  @Override
  public void opened(PacketChannel channel) {
    openChannels.add(channel);
    if (stream != null) {
      stream.addPath(channel, channel.equals(own));
      poll();
    } else if (overdue || extras.areAllOpen()) {
      start();
    }
  }

  @Override
  public void closed(PacketChannel channel) {
    openChannels.remove(channel);
    if (stream != null) {
      stream.removePath(channel);
    }
  }

  @Override
  public void received(PacketChannel channel, byte[] packet, double at) {
    if (stream != null) {
      stream.receive(packet, at);
      poll();
    }
  }

  @Override
  public long extraBytesSent() {
    return extras.sentBytes();
  }

  @Override
  public void close() {
    // The native observers keep this object alive, but need not keep its buffers.
    stream = null;
    extras.close();
    if (own != null) {
      own.close();
    }
  }

  @Override
  public void dispose() {
    if (own != null) {
      own.dispose();
    }
  }

  private void measure() {
    peer.getStats(report -> scheduler.execute(() -> measured(report)));
  }

  private void measured(RTCStatsReport report) {
    StatsReader.Checks checks = StatsReader.checks(report);
    switch (distance.update(checks.roundTripMillis(), checks.answered())) {
      case UNKNOWN -> scheduler.schedule(this::measure, MEASURE_EVERY_MILLIS);
      case NEAR -> reliable.holdBack(false);
      case FAR -> openPaths();
    }
  }

  private void openPaths() {
    int lifetime = (int) (distance.roundTripMillis() * LIFETIME_PER_ROUND_TRIP);
    own = new PacketChannel(peer, lifetime, scheduler, this);
    for (int path = 1; path <= acceptedPaths; path++) {
      extras.open(path, lifetime, this);
    }
    scheduler.schedule(extras::closeUnopened, CONNECT_MILLIS);
    scheduler.schedule(
        () -> {
          overdue = true;
          if (stream == null && !openChannels.isEmpty()) {
            start();
          }
        },
        START_MILLIS);
  }

  private void start() {
    var started =
        new StreamSender(reliable.sentMessages(), distance.roundTripMillis(), Engine.now());
    openChannels.forEach(channel -> started.addPath(channel, channel.equals(own)));
    reliable.takeUnsent().forEach(started::send);
    stream = started;
    LOG.info(
        "Peer connection {} has a round trip of {} ms, and sends a packet stream with {} extra"
            + " connections",
        connectionNumber,
        Math.round(distance.roundTripMillis()),
        extras.countOpen());
    poll();
  }

  private void poll() {
    if (stream == null) {
      return;
    }
    double next = stream.poll(Engine.now());
    estimate = Optional.of(stream.estimate(reliable.sentBytes()));
    if (next < wakeAt) {
      wakeAt = next;
      scheduler.schedule(() -> wake(next), next - Engine.now());
    }
  }

  private void wake(double plannedAt) {
    if (plannedAt == wakeAt) {
      wakeAt = Double.POSITIVE_INFINITY;
      poll();
    }
  }
}
