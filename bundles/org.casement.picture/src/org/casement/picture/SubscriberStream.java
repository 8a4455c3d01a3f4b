package org.casement.picture;

import java.nio.ByteBuffer;
import org.casement.capture.Cursor;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.casement.picture.change.Region;
import org.casement.picture.codec.WireFormat;
import org.casement.picture.video.VideoRun;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/**
 * Sends the picture to one subscriber, over the exact lane and the video lane.
 *
 * <p>All that the subscriber has not been sent yet is merged into one pending change. Whenever
 * {@link FlowControl} allows, that change is encoded from the current picture, so a slow subscriber
 * skips frames and builds up no queue. Times are in milliseconds.
 */
final class SubscriberStream implements OutgoingStream {
  /** The fraction of a bitrate cap that the video lane gets while it shows motion. */
  private static final double VIDEO_SHARE = 0.75;

  private static final double VIDEO_KBPS_PER_PIXEL = 0.0027;

  private final Connection connection;
  private final boolean isTunnel;
  private final FlowControl flow;
  private final SustainedLoad load = new SustainedLoad();
  private final LaneChoice lanes = new LaneChoice(load);
  private final PixelWriter pixels = new PixelWriter(this, load);
  private final ProxyPadding padding = new ProxyPadding();
  private final CursorWriter cursors = new CursorWriter();
  private boolean ready;
  private @Nullable SharedPicture sentPicture;
  private Change pending = Change.NONE;
  private int videoCap = -1;
  private int limitKbps = Broadcast.UNLIMITED;
  private long changes;
  private long updates;
  private volatile Demand demand = Demand.NONE;

  SubscriberStream(Connection connection) {
    this.connection = connection;
    isTunnel = !connection.carriesVideo();
    flow = new FlowControl(isTunnel);
  }

  /** While the limit is 0, changes go on being merged into the pending one. */
  @Override
  public void allow(int kilobitsPerSecond) {
    limitKbps = kilobitsPerSecond;
    if (limitKbps == 0 && lanes.run() != null) {
      sentPicture = null;
    }
  }

  @Override
  public Demand demand() {
    return demand;
  }

  @Override
  public void received(byte[] message, long now) {
    if (message.length < 5) {
      return;
    }
    int number = ByteBuffer.wrap(message).getInt(1);
    VideoRun run = lanes.run();
    if (message[0] == WireFormat.SHOWN) {
      ready = true;
      flow.acknowledged(number, now);
    } else if (message[0] == WireFormat.PLAYING && run != null && run.number() == number) {
      run.confirm();
    } else if (message[0] == WireFormat.ACCEPTS_HISTORY) {
      pixels.acceptHistory(Integer.toUnsignedLong(number));
    } else if (message[0] == WireFormat.ACCEPTS_JPEG) {
      pixels.acceptJpeg();
    }
  }

  @Override
  public void changed(SharedPicture shared, Change change, long now) {
    if (shared != sentPicture) {
      return;
    }
    pending = pending.then(change);
    changes += limitKbps == 0 ? 0 : 1;
    VideoRun run = lanes.run();
    if (run != null) {
      run.changed(change, now);
    }
  }

  @Override
  public long sendDue(SharedPicture shared, @Nullable Cursor cursor, Quality quality, long now) {
    long deadline = sendUpdateAndVideo(shared, cursor, quality, now);
    VideoRun run = lanes.run();
    boolean moving = run != null && limitKbps != 0 && now < run.stillAt();
    demand =
        new Demand(
            changes,
            updates,
            flow.estimate().lastBytes(),
            flow.kilobitsPerSecond(),
            moving ? (int) Math.max(1, lanes.videoPart().area() * VIDEO_KBPS_PER_PIXEL) : 0,
            quality.kilobitsPerSecond(),
            flow.hasBulkInFlight(),
            flow.lag(now));
    return deadline;
  }

  private long sendUpdateAndVideo(
      SharedPicture shared, @Nullable Cursor cursor, Quality quality, long now) {
    if (!ready || limitKbps == 0) {
      return Long.MAX_VALUE;
    }
    int cap =
        Quality.lowerCap(
            quality.kilobitsPerSecond(), limitKbps == Broadcast.UNLIMITED ? 0 : limitKbps);
    flow.setCap(cap / 8.0);
    flow.setLink(connection.linkEstimate().orElse(null));
    if (flow.nextSerial() == 1 || now >= roundTripCheckAt()) {
      // An empty update measures the round-trip time while no data is queued.
      flow.sentRoundTripCheck(new UpdateWriter(connection).commit(flow.nextSerial()), now);
    }
    // How the first picture is best encoded depends on the round-trip time.
    boolean mayStart = flow.hasRoundTrip() || !pixels.acceptsHistory();
    boolean upToDate = shared == sentPicture && pending.isEmpty() && !cursors.isDue(cursor);
    if (!upToDate && mayStart && flow.isOpen(now) && now >= load.nextAt()) {
      sendUpdate(shared, cursor, quality, now);
    }
    // A tunnel's probes would wait in the same queue.
    if (pixels.hasHistory() && !isTunnel && flow.isBacklogged(now)) {
      cursors.probe(connection, cursor);
    }
    if (now >= refineAt(shared) && flow.hasSpare(now)) {
      var update = new UpdateWriter(connection);
      pixels.refine(update, flow.sliceBytes(), lanes.videoPart());
      flow.sentRefinement(update.commit(flow.nextSerial()), exactShare(now), now);
    }
    if (flow.takeTailProbe(now)) {
      for (int i = 0; i < 3; i++) {
        byte[] probe = WireFormat.record(WireFormat.PADDING, 0).array();
        connection.send(probe);
        flow.sentPadding(probe.length);
      }
    }
    long deadline = Math.min(flow.nextDeadline(now), roundTripCheckAt());
    if (flow.hasSpare(now)) {
      deadline = Math.min(deadline, refineAt(shared));
    }
    VideoRun run = lanes.run();
    boolean filmMayCome =
        pixels.hasJpeg() && !shared.film(now).isEmpty() && preset(quality) != Preset.SHARP_TEXT;
    if (run != null || filmMayCome) {
      // The first call also negotiates the video track, which then overlaps the film's JPEG frames.
      limitVideo((int) (cap * VIDEO_SHARE));
    }
    if (run != null && shared == sentPicture) {
      run.push(connection, shared.picture(), now);
      deadline = Math.min(deadline, run.nextFrameAt());
    }
    if (now < load.nextAt()) {
      return Math.min(deadline, load.nextAt());
    }
    return flow.isOpen(now) ? Math.min(deadline, lanes.nextDeadline()) : deadline;
  }

  private Preset preset(Quality quality) {
    return isTunnel ? Preset.SHARP_TEXT : quality.preset();
  }

  private long roundTripCheckAt() {
    return pixels.acceptsHistory() ? flow.roundTripCheckAt() : Long.MAX_VALUE;
  }

  /** Refinement gives way to any new change. */
  private long refineAt(SharedPicture shared) {
    return shared == sentPicture && pendingOutside(lanes.videoPart()).isEmpty()
        ? pixels.refineAt()
        : Long.MAX_VALUE;
  }

  /** Returns the fraction of a bitrate cap that the exact lane may use. */
  private double exactShare(long now) {
    return lanes.nextDeadline() > now && !lanes.videoPart().isEmpty() ? 1 - VIDEO_SHARE : 1;
  }

  private void sendUpdate(
      SharedPicture shared, @Nullable Cursor cursor, Quality quality, long now) {
    var update = new UpdateWriter(connection);
    if (shared != sentPicture) {
      sentPicture = shared;
      pending = Change.of(Region.of(shared.picture().bounds()));
      lanes.reset();
      pixels.reset();
      update.size(shared.picture(), shared.isExact());
    }
    FlowControl.Estimate link = flow.estimate();
    pixels.adapt(update, shared, link);
    Preset preset = preset(quality);
    VideoRun announced = lanes.decide(shared, pending, preset, link, pixels.hasJpeg(), now);
    Rect video = lanes.videoPart();
    Change sendable = pendingOutside(video);
    if (update.isEmpty() && announced == null && sendable.isEmpty() && !cursors.isDue(cursor)) {
      return;
    }

    updates += sendable.isEmpty() ? 0 : 1;
    // The slices that end a video run are paced already, and JPEG would be no better than video.
    boolean isSlice = announced != null && lanes.isRefining();
    boolean mayBeRough = quality.preset() != Preset.SHARP_TEXT && !isSlice;
    pixels.setFilm(isTunnel && mayBeRough ? shared.film(now) : Rect.EMPTY, link.rate());
    pixels.write(update, shared, sendable, video, mayBeRough, link.rate(), now);
    if (announced != null) {
      update.video(announced);
    }
    cursors.write(update, cursor, pixels.acceptsHistory());
    // The video lane's rectangle stays pending until exact pixels have replaced it.
    pending = Change.of(Region.of(video));
    int bytes = update.commit(flow.nextSerial());
    flow.sent(bytes, exactShare(now), now);
    if (isTunnel && link.far()) {
      padding.follow(connection, bytes, now);
    }
    if (pixels.hasHistory() && !isSlice) {
      lanes.sent(sendable, bytes, preset, link, now);
    }
  }

  /**
   * Returns the pending change outside the video lane's rectangle. If a move reaches into that
   * rectangle it would flash over the video, so the moves are then sent as patches.
   */
  private Change pendingOutside(Rect video) {
    return pending.moves().stream().anyMatch(move -> move.target().intersects(video))
        ? Change.of(pending.touched().minus(video))
        : new Change(pending.moves(), pending.dirty().minus(video));
  }

  private void limitVideo(int kilobits) {
    if (kilobits != videoCap) {
      videoCap = kilobits;
      connection.limitVideo(kilobits);
    }
  }
}
