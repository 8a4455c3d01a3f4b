package org.casement.picture;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.casement.picture.video.VideoLayouts;
import org.casement.transport.Connection;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/**
 * Sends the whole picture as video, with the cursor drawn in, to a media server that forwards it.
 */
final class MediaServerStream implements OutgoingStream {
  /** A little under a thirtieth of a second, so that no frame of a film has to wait. */
  private static final long MIN_GAP_MILLIS = 28;

  /**
   * How long after a change the picture is repeated at the faster rate. Repeats are needed because
   * an encoder sharpens a still picture frame by frame, and can make a key frame for a new
   * subscriber only when it is given a frame.
   */
  private static final long SHARPENING_MILLIS = 1_500;

  private static final long REPEAT_MILLIS = 100;
  private static final long SLOW_REPEAT_MILLIS = 500;
  private static final double MAX_PIXELS = 1920 * 1200;
  private static final double KBPS_PER_PIXEL = 0.0027;

  private final Connection connection;
  private @Nullable SharedPicture sentPicture;
  private @Nullable Cursor sentCursor;
  private boolean due;
  private int limitKbps = Broadcast.UNLIMITED;
  private int cap;
  private long changes;
  private long changedAt;
  private long sentAt;
  private volatile Demand demand = Demand.NONE;

  MediaServerStream(Connection connection) {
    this.connection = connection;
  }

  @Override
  public void allow(int kilobitsPerSecond) {
    limitKbps = kilobitsPerSecond;
  }

  @Override
  public Demand demand() {
    return demand;
  }

  @Override
  public void received(byte[] message, long now) {}

  @Override
  public void changed(SharedPicture shared, Change change, long now) {
    changes++;
    due = true;
  }

  @Override
  public long sendDue(SharedPicture shared, @Nullable Cursor cursor, Quality quality, long now) {
    if (limitKbps == 0) {
      return Long.MAX_VALUE;
    }
    due |= shared != sentPicture || !Objects.equals(cursor, sentCursor);
    if (now >= nextFrameAt()) {
      if (cap != quality.kilobitsPerSecond()) {
        cap = quality.kilobitsPerSecond();
        connection.limitVideo(cap);
      }
      send(shared.picture(), cursor);
      sentPicture = shared;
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
              (int) (shared.picture().bounds().area() * KBPS_PER_PIXEL),
              cap,
              false,
              0);
    }
    return nextFrameAt();
  }

  private long nextFrameAt() {
    return sentAt
        + (due
            ? MIN_GAP_MILLIS
            : sentAt - changedAt < SHARPENING_MILLIS ? REPEAT_MILLIS : SLOW_REPEAT_MILLIS);
  }

  /**
   * Draws the cursor into the shared picture, sends it, and restores the pixels. That avoids
   * copying the picture.
   */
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
    double scale = Math.min(1, Math.sqrt(MAX_PIXELS / area.area()));
    int height = VideoLayouts.even((int) Math.ceil(area.height() * scale));
    return new VideoLayout(
        area, VideoLayouts.even((int) Math.ceil(area.width() * scale)), height, height);
  }
}
