package org.casement.picture;

import java.security.SecureRandom;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.casement.picture.codec.WireFormat;
import org.casement.picture.history.HistoryEncoder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes one subscriber's pixels: as the patches that all subscribers share, or, where the link is
 * the limit, with a {@link HistoryEncoder} of its own. Times are in milliseconds.
 */
final class PixelWriter {
  private static final Logger LOG = LoggerFactory.getLogger(PixelWriter.class);

  private final OutgoingStream owner;
  private final SustainedLoad load;
  private long cacheBytes = -1;
  private boolean acceptsJpeg;
  private @Nullable HistoryEncoder history;
  private boolean announcedRough;

  PixelWriter(OutgoingStream owner, SustainedLoad load) {
    this.owner = owner;
    this.load = load;
  }

  void acceptHistory(long limit) {
    cacheBytes = Math.min(limit, WireFormat.CACHE_BYTES);
  }

  void acceptJpeg() {
    acceptsJpeg = true;
  }

  boolean acceptsHistory() {
    return cacheBytes >= 0;
  }

  boolean hasHistory() {
    return history != null;
  }

  /** Returns whether photographs can be sent roughly. */
  boolean hasJpeg() {
    return history != null && acceptsJpeg;
  }

  /** Call it with each size record, which ends the viewer's history too. */
  void reset() {
    history = null;
    announcedRough = false;
  }

  /** Starts or ends the history, as the link needs. Call it before the update's moves. */
  void adapt(UpdateWriter update, SharedPicture shared, FlowControl.Estimate link) {
    boolean wanted =
        acceptsHistory()
            && (link.far() || link.slow())
            && shared.histories().acquire(owner, link.far());
    if (wanted && history == null) {
      long seed = new SecureRandom().nextLong();
      history = new HistoryEncoder(shared.picture(), cacheBytes, shared::encode, seed);
      update.write(history.startRecord());
      LOG.debug("A subscriber gets an encoding with history, for {}", link);
    } else if (!wanted && history != null && !history.isRough()) {
      history = null;
      shared.histories().release(owner);
      update.write(WireFormat.record(WireFormat.HISTORY, 0).array());
    }
  }

  /**
   * Has the next change's {@code film} written as small frames of JPEG, if the viewer takes any.
   */
  void setFilm(Rect film, double rate) {
    load.setFilm(hasJpeg() && !film.isEmpty());
    if (history != null && acceptsJpeg) {
      history.setFilm(film, load.frameBytes(rate));
    }
  }

  /** Writes a change that does not touch {@code video}, the rectangle that video shows. */
  void write(
      UpdateWriter update,
      SharedPicture shared,
      Change change,
      Rect video,
      boolean mayBeRough,
      double rate,
      long now) {
    change.moves().forEach(update::move);
    if (history == null) {
      update.patches(shared, change.dirty(), video);
    } else {
      // An animation's frames would only push the pages worth keeping out of the cache.
      history.setCaching(!load.isSustained(now));
      history.encode(change, video, mayBeRough && acceptsJpeg, rate, now, update::pixels);
      announceRough(update, history.isRough());
    }
  }

  /** Returns when rough pixels are next due to be refined. */
  long refineAt() {
    return history == null ? Long.MAX_VALUE : history.refineAt();
  }

  /** Makes about {@code bytes} worth of rough pixels exact. No change may be pending. */
  void refine(UpdateWriter update, int bytes, Rect video) {
    if (history != null) {
      history.refine(bytes, video, update::pixels);
      announceRough(update, history.isRough());
    }
  }

  private void announceRough(UpdateWriter update, boolean rough) {
    if (rough != announcedRough) {
      announcedRough = rough;
      update.write(WireFormat.record(WireFormat.ROUGH, 1).put((byte) (rough ? 1 : 0)).array());
    }
  }
}
