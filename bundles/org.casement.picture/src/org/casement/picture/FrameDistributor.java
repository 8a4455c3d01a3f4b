package org.casement.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.casement.picture.codec.PatchEncoder;
import org.casement.picture.codec.WireFormat;
import org.jspecify.annotations.Nullable;

/**
 * Applies captured frames to the {@link SharedPicture}, and passes each change to every {@link
 * OutgoingStream}. It has no thread and no clock: {@link Broadcast} or a test drives it.
 */
final class FrameDistributor implements AutoCloseable {
  /** How long compressed patches are kept for other subscribers after the last change. */
  private static final long PATCH_CACHE_MILLIS = 2_000;

  private final PatchEncoder encoder = new PatchEncoder();
  private final List<OutgoingStream> streams = new ArrayList<>();
  private final PreviewRenderer previews = new PreviewRenderer();
  private Quality quality = Quality.DEFAULT;
  private @Nullable SharedPicture shared;
  private @Nullable Shrinker shrinker;
  private Rect sourceBounds = Rect.EMPTY;
  private int appliedMaxHeight;
  private @Nullable Cursor cursor;
  private long version;
  private long patchCacheSince;

  void add(OutgoingStream stream) {
    streams.add(stream);
  }

  void remove(OutgoingStream stream) {
    streams.remove(stream);
    if (shared != null) {
      shared.histories().release(stream);
    }
  }

  boolean hasViewers() {
    return !streams.isEmpty();
  }

  Quality quality() {
    return quality;
  }

  /** A new cap on size applies from the next frame. */
  void setQuality(Quality quality) {
    this.quality = quality;
  }

  /**
   * Discards the picture, so that no more of it is sent, not even to a subscriber that joins later.
   */
  void clear() {
    shared = null;
    version++;
  }

  void show(Frame frame, boolean exact, long now) {
    SharedPicture current = shared;
    if (current == null
        || !frame.bounds().equals(sourceBounds)
        || appliedMaxHeight != quality.maxHeight()) {
      sourceBounds = frame.bounds();
      appliedMaxHeight = quality.maxHeight();
      shrinker = shrinkerFor(sourceBounds, appliedMaxHeight);
      previews.reset();
      shared = new SharedPicture(scaled(frame), exact && shrinker == null, encoder);
    } else {
      Change change = current.update(scaled(frame), quality, now);
      if (change.isEmpty()) {
        return;
      }
      previews.changed(change);
      streams.forEach(stream -> stream.changed(current, change, now));
    }
    version++;
    patchCacheSince = now;
  }

  void moveCursor(@Nullable Cursor moved) {
    cursor = moved != null && isSendable(moved.shape()) ? moved : null;
    version++;
  }

  /**
   * Lets each stream send what is due, and returns the time of the next call if nothing else
   * happens.
   */
  long sendDue(long now) {
    long deadline = Long.MAX_VALUE;
    if (shared != null) {
      if (now - patchCacheSince > PATCH_CACHE_MILLIS) {
        shared.clearPatchCache();
        patchCacheSince = now;
      }
      shared.histories().setAudience(streams.size());
      for (OutgoingStream stream : streams) {
        deadline = Math.min(deadline, stream.sendDue(shared, shownCursor(), quality, now));
      }
    }
    return deadline;
  }

  /** Returns a number that changes whenever the picture or the cursor does. */
  long version() {
    return version;
  }

  Optional<Preview> preview(int maxWidth, int maxHeight) {
    return Optional.ofNullable(shared)
        .map(shown -> previews.render(shown.picture(), maxWidth, maxHeight, shownCursor()));
  }

  private @Nullable Cursor shownCursor() {
    return cursor == null || shrinker == null ? cursor : shrinker.shrink(cursor);
  }

  @Override
  public void close() {
    clear();
    streams.clear();
    encoder.close();
  }

  private Frame scaled(Frame frame) {
    return shrinker == null ? frame : shrinker.shrink(frame);
  }

  private static @Nullable Shrinker shrinkerFor(Rect source, int maxHeight) {
    int height = maxHeight == 0 ? source.height() : Math.min(maxHeight, source.height());
    while (!WireFormat.fits((int) ((long) source.width() * height / source.height()) + 1, height)) {
      height = height * 3 / 4;
    }
    return height == source.height()
        ? null
        : Shrinker.fitting(source, WireFormat.MAX_SIDE, height, Kernel.QUICK);
  }

  private static boolean isSendable(Cursor.Shape shape) {
    return Math.min(shape.width(), shape.height()) > 0
        && Math.max(shape.width(), shape.height()) <= WireFormat.MAX_CURSOR_SIDE
        && shape.argb().length >= shape.width() * shape.height();
  }
}
