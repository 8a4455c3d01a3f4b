package org.casement.picture;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.casement.capture.Cursor;
import org.casement.capture.Rect;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/**
 * One viewer's share of the broadcast. It keeps what the viewer is owed as one merged change, and
 * pays from the current picture whenever the link has room. Times are in milliseconds.
 */
final class Feed implements Recipient {
  /** Of a bitrate cap, while video is moving. */
  private static final double VIDEO_SHARE = 0.75;

  private static final double VIDEO_KBPS_PER_PIXEL = 0.0027;

  private final Connection connection;
  private final Link link = new Link();
  private final LaneChoice lanes = new LaneChoice();
  private boolean ready;
  private @Nullable Scene known;
  private Change owed = Change.NONE;
  private @Nullable Cursor sentCursor;
  private Cursor.@Nullable Shape sentShape;
  private int videoCap;
  private int allowance = Broadcast.UNLIMITED;
  private long changes;
  private long updates;
  private volatile Demand demand = Demand.NONE;

  Feed(Connection connection) {
    this.connection = connection;
  }

  /** In kbit/s. With 0, nothing is sent, and what is owed goes on merging. */
  @Override
  public void allow(int kilobitsPerSecond) {
    allowance = kilobitsPerSecond;
    if (allowance == 0 && lanes.run() != null) {
      known = null;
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
    if (message[0] == Wire.SHOWN) {
      ready = true;
      link.acknowledged(number, now);
    } else if (message[0] == Wire.PLAYING && run != null && run.number() == number) {
      run.confirm();
    }
  }

  @Override
  public void changed(Scene scene, Change change, long now) {
    if (scene != known) {
      return;
    }
    owed = owed.then(change);
    changes += allowance == 0 ? 0 : 1;
    VideoRun run = lanes.run();
    if (run != null) {
      run.changed(change, now);
    }
  }

  @Override
  public long pump(Scene scene, @Nullable Cursor cursor, Quality quality, long now) {
    long deadline = sendWhatIsDue(scene, cursor, quality, now);
    VideoRun run = lanes.run();
    boolean moving = run != null && allowance != 0 && now < run.stillAt();
    demand =
        new Demand(
            changes,
            updates,
            link.pace().lastBytes(),
            link.kilobitsPerSecond(),
            moving ? (int) Math.max(1, lanes.videoPart().area() * VIDEO_KBPS_PER_PIXEL) : 0,
            quality.kilobitsPerSecond(),
            link.isCarryingBulk(),
            link.lag(now));
    return deadline;
  }

  private long sendWhatIsDue(Scene scene, @Nullable Cursor cursor, Quality quality, long now) {
    if (!ready || allowance == 0) {
      return Long.MAX_VALUE;
    }
    int cap =
        Quality.tighter(
            quality.kilobitsPerSecond(), allowance == Broadcast.UNLIMITED ? 0 : allowance);
    link.setCap(cap / 8.0);
    if (link.nextSerial() == 1) {
      // An empty update measures the round trip before anything queues.
      link.sent(new UpdateWriter(connection).commit(1), 1, now);
    }
    boolean settled = scene == known && owed.isEmpty() && Objects.equals(cursor, sentCursor);
    if (!settled && link.isOpen(now)) {
      sendUpdate(scene, cursor, quality, now);
    }
    if (link.takeProbe(now)) {
      for (int i = 0; i < 3; i++) {
        connection.send(Wire.record(Wire.PADDING, 0).array());
      }
    }
    long deadline = link.nextDeadline(now);
    VideoRun run = lanes.run();
    if (run != null && scene == known) {
      limitVideo((int) (cap * VIDEO_SHARE));
      run.push(connection, scene.picture(), now);
      deadline = Math.min(deadline, run.nextFrameAt());
    }
    return link.isOpen(now) ? Math.min(deadline, lanes.nextDeadline()) : deadline;
  }

  private void sendUpdate(Scene scene, @Nullable Cursor cursor, Quality quality, long now) {
    boolean resized = scene != known;
    if (resized) {
      known = scene;
      owed = Change.of(Region.of(scene.picture().bounds()));
      lanes.reset();
    }
    Preset preset = connection.carriesVideo() ? quality.preset() : Preset.SHARP_TEXT;
    VideoRun announced = lanes.decide(scene, owed, preset, link.pace(), now);
    Rect video = lanes.videoPart();
    Change payable = clearOf(video);
    if (!resized && announced == null && payable.isEmpty() && Objects.equals(cursor, sentCursor)) {
      return;
    }

    var update = new UpdateWriter(connection);
    if (resized) {
      update.size(scene.picture(), scene.isExact());
    }
    updates += payable.isEmpty() ? 0 : 1;
    payable.moves().forEach(update::move);
    update.patches(scene, payable.dirty(), video);
    if (announced != null) {
      update.video(announced);
    }
    writeCursor(update, cursor);
    // What video shows stays owed until exact pixels have replaced it.
    owed = Change.of(Region.of(video));
    boolean sharesWithVideo = lanes.nextDeadline() > now && !video.isEmpty();
    link.sent(update.commit(link.nextSerial()), sharesWithVideo ? 1 - VIDEO_SHARE : 1, now);
  }

  /** What is owed outside the video's part. A move into that part would flash through the video. */
  private Change clearOf(Rect video) {
    return owed.moves().stream().anyMatch(move -> move.target().intersects(video))
        ? Change.of(owed.touched().minus(video))
        : new Change(owed.moves(), owed.dirty().minus(video));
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
