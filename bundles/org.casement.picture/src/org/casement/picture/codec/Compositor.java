package org.casement.picture.codec;

import java.util.Arrays;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/**
 * Draws the exact lane and the video lane onto one picture, which never shows older content than it
 * showed before. To ensure that, a video frame is drawn only if its size is that of the current
 * run. The browser viewer's compositor follows the same rules.
 */
public final class Compositor {
  private @Nullable Frame shown;
  private @Nullable Frame decoderPicture;
  private @Nullable Frame pendingFrame;
  private PictureDecoder.@Nullable Update latest;
  private int playing;

  public @Nullable Frame shown() {
    return shown;
  }

  /** Returns the number of the latest run of which a frame has been drawn. */
  public int playing() {
    return playing;
  }

  public void update(PictureDecoder.Update update) {
    latest = update;
    if (shown != null && update.picture().equals(decoderPicture)) {
      for (Rect rect : update.changed()) {
        for (int y = rect.y(); y < rect.bottom(); y++) {
          int start = y * shown.width() + rect.x();
          System.arraycopy(update.picture().pixels(), start, shown.pixels(), start, rect.width());
        }
      }
    }
    present(update, false);
  }

  /**
   * Draws a video frame. A frame can arrive before the update that announces its run, so the newest
   * one is kept until it can be drawn.
   */
  public void videoFrame(Frame frame, boolean midUpdate) {
    pendingFrame = frame;
    if (latest != null) {
      present(latest, midUpdate);
    }
  }

  /** Replaces the whole picture, for a publisher that has no exact lane. */
  public void wholeFrame(Frame frame) {
    shown = frame;
  }

  private void present(PictureDecoder.Update update, boolean midUpdate) {
    PictureDecoder.Run run = update.run();
    Frame frame =
        run != null
                && pendingFrame != null
                && pendingFrame.width() == run.layout().width()
                && pendingFrame.height() == run.layout().frameHeight()
            ? pendingFrame
            : null;
    Frame picture = update.picture();
    if (!picture.equals(decoderPicture)) {
      // The old picture stays up until the new one can be shown whole.
      if ((run != null && frame == null) || midUpdate) {
        return;
      }
      decoderPicture = picture;
      shown = new Frame(picture.width(), picture.height(), picture.pixels().clone());
    }
    if (run != null && frame != null && shown != null) {
      draw(frame, run, shown);
      pendingFrame = null;
      playing = run.number();
    }
  }

  private static void draw(Frame frame, PictureDecoder.Run run, Frame onto) {
    VideoLayout layout = run.layout();
    Rect area = layout.area();
    Rect part = run.visible().intersection(area).intersection(onto.bounds());
    int[] columns = new int[part.width()];
    Arrays.setAll(
        columns, x -> (int) ((long) (part.x() + x - area.x()) * layout.width() / area.width()));
    for (int y = part.y(); y < part.bottom(); y++) {
      int row =
          (int)
              Math.min(frame.height() - 1, (long) (y - area.y()) * layout.height() / area.height());
      for (int x = 0; x < columns.length; x++) {
        onto.pixels()[y * onto.width() + part.x() + x] =
            frame.pixels()[row * frame.width() + columns[x]];
      }
    }
  }
}
