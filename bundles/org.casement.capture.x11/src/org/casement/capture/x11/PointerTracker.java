package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import org.casement.capture.CaptureListener;
import org.casement.capture.Cursor;
import org.casement.capture.Rect;
import org.casement.capture.x11.Native.Fixes;
import org.casement.capture.x11.Native.Input;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;
import org.jspecify.annotations.Nullable;

/**
 * Reports the pointer's position and shape. It polls quickly while the pointer moves, and otherwise
 * waits for a motion event.
 */
final class PointerTracker {
  /** Finds the pixel of the picture that shows a pixel of the screen, if one does. */
  interface View {
    View NOTHING = pixel -> Optional.empty();

    Optional<Rect> inPicture(Rect pixel);
  }

  private static final long MOVING_POLL_MILLIS = 16;
  private static final long IDLE_AFTER_MILLIS = 300;
  private static final int ALL_MASTER_DEVICES_ONE_WORD = 1 | 1 << 16;
  private static final int RAW_MOTION = 1 << 17;

  /** An idle pointer is still polled, because a program can move it without a motion event. */
  private static final long IDLE_POLL_MILLIS = 500;

  private final XConnection x;
  private final CaptureListener listener;
  private final boolean hasRawMotion;
  private boolean idle;
  private Cursor.@Nullable Shape shape;
  private @Nullable Cursor reported;
  private long movedAt = Long.MIN_VALUE / 2;

  PointerTracker(XConnection x, CaptureListener listener) {
    this.x = x;
    this.listener = listener;
    Fixes.xcb_xfixes_select_cursor_input(x.handle, x.root, 1);
    hasRawMotion =
        x.extension("XInputExtension")
            .flatMap(present -> x.reply(Input.xcb_input_xi_query_version(x.handle, 2, 2)))
            .isPresent();
  }

  void mouseMoved(long now) {
    movedAt = now;
  }

  void shapeChanged() {
    shape = null;
  }

  /** Reports the pointer if it has changed, and returns when to poll again. */
  long poll(View view, long now) {
    Cursor cursor =
        x.reply(Core.xcb_query_pointer(x.handle, x.root))
            .filter(reply -> reply.get(1) != 0)
            .map(reply -> new Rect(reply.getShort(20), reply.getShort(22), 1, 1))
            .flatMap(view::inPicture)
            .map(spot -> cursorAt(spot.x(), spot.y()))
            .orElse(null);
    if (!Objects.equals(cursor, reported)) {
      reported = cursor;
      movedAt = now;
      listener.cursorChanged(cursor);
    }
    if (hasRawMotion && idle != (now - movedAt >= IDLE_AFTER_MILLIS)) {
      // A mouse can send a thousand events a second, so they are selected only while the pointer is
      // idle.
      idle = !idle;
      int[] mask = {ALL_MASTER_DEVICES_ONE_WORD, idle ? RAW_MOTION : 0};
      Input.xcb_input_xi_select_events(x.handle, x.root, 1, mask);
    }
    return now + (idle ? IDLE_POLL_MILLIS : MOVING_POLL_MILLIS);
  }

  private @Nullable Cursor cursorAt(int left, int top) {
    if (shape == null) {
      shape =
          x.reply(Fixes.xcb_xfixes_get_cursor_image(x.handle))
              .map(PointerTracker::shapeOf)
              .orElse(null);
    }
    return shape == null ? null : new Cursor(left, top, shape);
  }

  /** Reads the reply to XFixesGetCursorImage, whose colours are premultiplied by alpha. */
  static Cursor.Shape shapeOf(ByteBuffer reply) {
    int[] argb = new int[reply.getChar(12) * reply.getChar(14)];
    for (int i = 0; i < argb.length; i++) {
      argb[i] = unpremultiplied(reply.getInt(32 + 4 * i));
    }
    return new Cursor.Shape(
        reply.getChar(12), reply.getChar(14), reply.getChar(16), reply.getChar(18), argb);
  }

  private static int unpremultiplied(int pixel) {
    int alpha = pixel >>> 24;
    int result = alpha << 24;
    for (int shift = 0; shift < 24 && alpha > 0; shift += 8) {
      result |= Math.min(255, (pixel >> shift & 0xff) * 255 / alpha) << shift;
    }
    return result;
  }
}
