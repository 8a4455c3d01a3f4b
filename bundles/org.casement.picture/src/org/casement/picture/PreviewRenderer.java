package org.casement.picture;

import java.util.List;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.jspecify.annotations.Nullable;

/** Makes the host's preview, shrinking only what has changed since the last one. */
final class PreviewRenderer {
  private @Nullable Shrinker shrinker;
  private Rect box = Rect.EMPTY;
  private Rect outdated = Rect.EMPTY;

  void reset() {
    shrinker = null;
  }

  void changed(Change change) {
    if (shrinker != null) {
      outdated = outdated.span(change.touched().bounds());
    }
  }

  Preview render(Frame full, int maxWidth, int maxHeight, @Nullable Cursor cursor) {
    var wanted = new Rect(0, 0, maxWidth, maxHeight);
    if (shrinker == null || !wanted.equals(box)) {
      shrinker = Shrinker.fitting(full.bounds(), maxWidth, maxHeight);
      box = wanted;
    }
    Frame small =
        shrinker.shrink(new Frame(full.width(), full.height(), full.pixels(), List.of(outdated)));
    outdated = Rect.EMPTY;
    var copy = new Frame(small.width(), small.height(), small.pixels().clone());
    return new Preview(copy, full.width(), full.height(), cursor);
  }
}
