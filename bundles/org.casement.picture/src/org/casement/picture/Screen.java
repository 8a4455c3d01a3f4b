package org.casement.picture;

import java.util.Arrays;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/**
 * Puts both lanes on one picture so that it never goes back in time. The Java twin of the viewer's
 * compositor: a video frame is drawn only if its size is that of the current run.
 */
final class Screen {
  private @Nullable Frame shown;
  private @Nullable Frame adopted;
  private @Nullable Frame held;
  private PictureDecoder.@Nullable Update latest;
  private int playing;

  @Nullable Frame shown() {
    return shown;
  }

  /** The number of the run that is on the picture. */
  int playing() {
    return playing;
  }

  void update(PictureDecoder.Update update) {
    latest = update;
    if (shown != null && update.picture().equals(adopted)) {
      for (Rect rect : update.changed()) {
        for (int y = rect.y(); y < rect.bottom(); y++) {
          int start = y * shown.width() + rect.x();
          System.arraycopy(update.picture().pixels(), start, shown.pixels(), start, rect.width());
        }
      }
    }
    present(update, false);
  }

  /** A frame can overtake the update that announces its run, so the newest is held. */
  void videoFrame(Frame frame, boolean midUpdate) {
    held = frame;
    if (latest != null) {
      present(latest, midUpdate);
    }
  }

  /** For a publisher that has no exact lane. */
  void wholeFrame(Frame frame) {
    shown = frame;
  }

  private void present(PictureDecoder.Update update, boolean midUpdate) {
    PictureDecoder.Run run = update.run();
    Frame frame =
        run != null
                && held != null
                && held.width() == run.layout().width()
                && held.height() == run.layout().frameHeight()
            ? held
            : null;
    Frame picture = update.picture();
    if (!picture.equals(adopted)) {
      // The old picture stays up until the new one can be shown whole.
      if ((run != null && frame == null) || midUpdate) {
        return;
      }
      adopted = picture;
      shown = new Frame(picture.width(), picture.height(), picture.pixels().clone());
    }
    if (run != null && frame != null && shown != null) {
      draw(frame, run, shown);
      held = null;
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
