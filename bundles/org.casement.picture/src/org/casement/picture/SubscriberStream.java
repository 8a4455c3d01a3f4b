package org.casement.picture;

import java.nio.ByteBuffer;
import java.util.Objects;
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
  private final FlowControl flow = new FlowControl();
  private final LaneChoice lanes = new LaneChoice();
  private boolean ready;
  private @Nullable SharedPicture sentPicture;
  private Change pending = Change.NONE;
  private @Nullable Cursor sentCursor;
  private Cursor.@Nullable Shape sentShape;
  private int videoCap;
  private int limitKbps = Broadcast.UNLIMITED;
  private long changes;
  private long updates;
  private volatile Demand demand = Demand.NONE;

  SubscriberStream(Connection connection) {
    this.connection = connection;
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
    if (flow.nextSerial() == 1) {
      // An empty first update measures the round-trip time before any data is queued.
      flow.sent(new UpdateWriter(connection).commit(1), 1, now);
    }
    boolean upToDate =
        shared == sentPicture && pending.isEmpty() && Objects.equals(cursor, sentCursor);
    if (!upToDate && flow.isOpen(now)) {
      sendUpdate(shared, cursor, quality, now);
    }
    if (flow.takeTailProbe(now)) {
      for (int i = 0; i < 3; i++) {
        connection.send(WireFormat.record(WireFormat.PADDING, 0).array());
      }
    }
    long deadline = flow.nextDeadline(now);
    VideoRun run = lanes.run();
    if (run != null && shared == sentPicture) {
      limitVideo((int) (cap * VIDEO_SHARE));
      run.push(connection, shared.picture(), now);
      deadline = Math.min(deadline, run.nextFrameAt());
    }
    return flow.isOpen(now) ? Math.min(deadline, lanes.nextDeadline()) : deadline;
  }

  private void sendUpdate(
      SharedPicture shared, @Nullable Cursor cursor, Quality quality, long now) {
    boolean resized = shared != sentPicture;
    if (resized) {
      sentPicture = shared;
      pending = Change.of(Region.of(shared.picture().bounds()));
      lanes.reset();
    }
    Preset preset = connection.carriesVideo() ? quality.preset() : Preset.SHARP_TEXT;
    VideoRun announced = lanes.decide(shared, pending, preset, flow.estimate(), now);
    Rect video = lanes.videoPart();
    Change sendable = pendingOutside(video);
    if (!resized && announced == null && sendable.isEmpty() && Objects.equals(cursor, sentCursor)) {
      return;
    }

    var update = new UpdateWriter(connection);
    if (resized) {
      update.size(shared.picture(), shared.isExact());
    }
    updates += sendable.isEmpty() ? 0 : 1;
    sendable.moves().forEach(update::move);
    update.patches(shared, sendable.dirty(), video);
    if (announced != null) {
      update.video(announced);
    }
    writeCursor(update, cursor);
    // The video lane's rectangle stays pending until exact pixels have replaced it.
    pending = Change.of(Region.of(video));
    boolean sharesWithVideo = lanes.nextDeadline() > now && !video.isEmpty();
    flow.sent(update.commit(flow.nextSerial()), sharesWithVideo ? 1 - VIDEO_SHARE : 1, now);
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

  private void writeCursor(UpdateWriter update, @Nullable Cursor cursor) {
    if (cursor != null && !cursor.shape().equals(sentShape)) {
      sentShape = cursor.shape();
      update.cursorShape(cursor.shape());
    }
    if (!Objects.equals(cursor, sentCursor)) {
      sentCursor = cursor;
      update.cursor(cursor);
    }
  }

  private void limitVideo(int kilobits) {
    if (kilobits != videoCap) {
      videoCap = kilobits;
      connection.limitVideo(kilobits);
    }
  }
}
