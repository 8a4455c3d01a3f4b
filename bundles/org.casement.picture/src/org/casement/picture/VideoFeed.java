package org.casement.picture;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.Connection;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/** The whole picture as video, with the cursor drawn in, for a media server that passes it on. */
final class VideoFeed implements Recipient {
  /** A little under a thirtieth of a second, so that no frame of a film has to wait. */
  private static final long LEAST_GAP_MILLIS = 28;

  /**
   * An encoder sharpens by degrees, and makes a newcomer's key frame only from a frame that it is
   * given.
   */
  private static final long SHARPENING_MILLIS = 1_500;

  private static final long REPEAT_MILLIS = 100;
  private static final long SLOW_REPEAT_MILLIS = 500;
  private static final double MOST_PIXELS = 1920 * 1200;
  private static final double KBPS_PER_PIXEL = 0.0027;

  private final Connection connection;
  private @Nullable Scene known;
  private @Nullable Cursor sentCursor;
  private boolean due;
  private int allowance = Broadcast.UNLIMITED;
  private int cap;
  private long changes;
  private long changedAt;
  private long sentAt;
  private volatile Demand demand = Demand.NONE;

  VideoFeed(Connection connection) {
    this.connection = connection;
  }

  @Override
  public void allow(int kilobitsPerSecond) {
    allowance = kilobitsPerSecond;
  }

  @Override
  public Demand demand() {
    return demand;
  }

  @Override
  public void received(byte[] message, long now) {}

  @Override
  public void changed(Scene scene, Change change, long now) {
    changes++;
    due = true;
  }

  @Override
  public long pump(Scene scene, @Nullable Cursor cursor, Quality quality, long now) {
    if (allowance == 0) {
      return Long.MAX_VALUE;
    }
    due |= scene != known || !Objects.equals(cursor, sentCursor);
    if (now >= nextFrameAt()) {
      if (cap != quality.kilobitsPerSecond()) {
        cap = quality.kilobitsPerSecond();
        connection.limitVideo(cap);
      }
      send(scene.picture(), cursor);
      known = scene;
      sentCursor = cursor;
      sentAt = now;
      changedAt = due ? now : changedAt;
      due = false;
      demand =
          new Demand(
              changes,
              0,
              0,
              0,
              (int) (scene.picture().bounds().area() * KBPS_PER_PIXEL),
              cap,
              false,
              0);
    }
    return nextFrameAt();
  }

  private long nextFrameAt() {
    return sentAt
        + (due
            ? LEAST_GAP_MILLIS
            : sentAt - changedAt < SHARPENING_MILLIS ? REPEAT_MILLIS : SLOW_REPEAT_MILLIS);
  }

  /** The cursor is in the picture only while that is copied, which spares a second copy. */
  private void send(Frame picture, @Nullable Cursor cursor) {
    Rect spot = cursor == null ? Rect.EMPTY : boundsOf(cursor).intersection(picture.bounds());
    int[] under = new int[(int) spot.area()];
    IntUnaryOperator index =
        i -> (spot.y() + i / spot.width()) * picture.width() + spot.x() + i % spot.width();
    for (int i = 0; cursor != null && i < under.length; i++) {
      under[i] = picture.pixels()[index.applyAsInt(i)];
      Rect whole = boundsOf(cursor);
      int argb =
          cursor.shape()
              .argb()[
              (spot.y() - whole.y() + i / spot.width()) * whole.width()
                  + spot.x()
                  - whole.x()
                  + i % spot.width()];
      picture.pixels()[index.applyAsInt(i)] = blend(argb, under[i]);
    }
    try {
      connection.sendVideo(picture, layoutOf(picture));
    } finally {
      for (int i = 0; i < under.length; i++) {
        picture.pixels()[index.applyAsInt(i)] = under[i];
      }
    }
  }

  private static Rect boundsOf(Cursor cursor) {
    Cursor.Shape shape = cursor.shape();
    return new Rect(
        cursor.x() - shape.hotX(), cursor.y() - shape.hotY(), shape.width(), shape.height());
  }

  private static int blend(int argb, int under) {
    int alpha = argb >>> 24;
    int result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int mixed = ((argb >> shift) & 0xff) * alpha + ((under >> shift) & 0xff) * (255 - alpha);
      result |= (mixed / 255) << shift;
    }
    return result;
  }

  private static VideoLayout layoutOf(Frame picture) {
    var area =
        new Rect(0, 0, VideoLayouts.even(picture.width()), VideoLayouts.even(picture.height()));
    double scale = Math.min(1, Math.sqrt(MOST_PIXELS / area.area()));
    int height = VideoLayouts.even((int) Math.ceil(area.height() * scale));
    return new VideoLayout(
        area, VideoLayouts.even((int) Math.ceil(area.width() * scale)), height, height);
  }
}
