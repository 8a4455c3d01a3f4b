package org.casement.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/** Takes frames in and serves every viewer from them. It has no thread and no clock of its own. */
final class Stage implements AutoCloseable {
  /** How long patches are kept for other viewers once nobody has needed anything. */
  private static final long PATCH_KEEPING_MILLIS = 2_000;

  private final PatchEncoder encoder = new PatchEncoder();
  private final List<Recipient> feeds = new ArrayList<>();
  private final Previews previews = new Previews();
  private Quality quality = Quality.DEFAULT;
  private @Nullable Scene scene;
  private @Nullable Shrinker shrinker;
  private Rect sourceBounds = Rect.EMPTY;
  private int appliedMaxHeight;
  private @Nullable Cursor cursor;
  private long version;
  private long patchesFrom;

  void add(Recipient feed) {
    feeds.add(feed);
  }

  void remove(Recipient feed) {
    feeds.remove(feed);
  }

  boolean hasViewers() {
    return !feeds.isEmpty();
  }

  Quality quality() {
    return quality;
  }

  /** A new cap on size applies from the next frame. */
  void setQuality(Quality quality) {
    this.quality = quality;
  }

  /** Forgets the picture, so that nothing of it goes out any more, not even to a late joiner. */
  void clear() {
    scene = null;
    version++;
  }

  void show(Frame frame, boolean exact, long now) {
    Scene current = scene;
    if (current == null
        || !frame.bounds().equals(sourceBounds)
        || appliedMaxHeight != quality.maxHeight()) {
      sourceBounds = frame.bounds();
      appliedMaxHeight = quality.maxHeight();
      shrinker = shrinkerFor(sourceBounds, appliedMaxHeight);
      previews.forget();
      scene = new Scene(reduced(frame), exact && shrinker == null, encoder);
    } else {
      Change change = current.update(reduced(frame), quality, now);
      if (change.isEmpty()) {
        return;
      }
      previews.changed(change);
      feeds.forEach(feed -> feed.changed(current, change, now));
    }
    version++;
    patchesFrom = now;
  }

  void moveCursor(@Nullable Cursor moved) {
    cursor = moved != null && isSendable(moved.shape()) ? moved : null;
    version++;
  }

  /** Serves the viewers, and returns when to be called again if nothing else happens. */
  long pump(long now) {
    long deadline = Long.MAX_VALUE;
    if (scene != null) {
      if (now - patchesFrom > PATCH_KEEPING_MILLIS) {
        scene.forgetPatches();
        patchesFrom = now;
      }
      for (Recipient feed : feeds) {
        deadline = Math.min(deadline, feed.pump(scene, shownCursor(), quality, now));
      }
    }
    return deadline;
  }

  /** Changes whenever the picture or the cursor does. */
  long version() {
    return version;
  }

  Optional<Preview> preview(int maxWidth, int maxHeight) {
    return Optional.ofNullable(scene)
        .map(shown -> previews.of(shown.picture(), maxWidth, maxHeight, shownCursor()));
  }

  private @Nullable Cursor shownCursor() {
    return cursor == null || shrinker == null ? cursor : shrinker.shrink(cursor);
  }

  @Override
  public void close() {
    clear();
    feeds.clear();
    encoder.close();
  }

  private Frame reduced(Frame frame) {
    return shrinker == null ? frame : shrinker.shrink(frame);
  }

  private static @Nullable Shrinker shrinkerFor(Rect source, int maxHeight) {
    int height = maxHeight == 0 ? source.height() : Math.min(maxHeight, source.height());
    while (!Wire.fits((int) ((long) source.width() * height / source.height()) + 1, height)) {
      height = height * 3 / 4;
    }
    return height == source.height() ? null : Shrinker.fitting(source, Wire.LONGEST_SIDE, height);
  }

  private static boolean isSendable(Cursor.Shape shape) {
    return Math.min(shape.width(), shape.height()) > 0
        && Math.max(shape.width(), shape.height()) <= Wire.LONGEST_CURSOR_SIDE
        && shape.argb().length >= shape.width() * shape.height();
  }
}
