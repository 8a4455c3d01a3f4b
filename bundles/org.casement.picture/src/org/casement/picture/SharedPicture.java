package org.casement.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.analysis.Differences;
import org.casement.picture.analysis.MotionTracker;
import org.casement.picture.analysis.MoveFinder;
import org.casement.picture.analysis.PhotoDetector;
import org.casement.picture.analysis.PicturePair;
import org.casement.picture.change.Change;
import org.casement.picture.change.Move;
import org.casement.picture.change.Region;
import org.casement.picture.codec.Patch;
import org.casement.picture.codec.PatchEncoder;

/**
 * The current picture, with the work that is done once for all subscribers: finding each frame's
 * moves and changed pixels, detecting film-like motion, and compressing patches.
 */
final class SharedPicture {
  private static final int MAX_MOVES = 3;
  private static final int FILM_SEARCH_INTERVAL = 8;
  private static final int MIN_FILM_SIDE = 96;
  private static final double FILM_PHOTO_SHARE = 0.3;
  private static final double FLOATING_SHARE = 0.1;

  private final Frame picture;
  private final boolean exact;
  private final PatchEncoder encoder;
  private final MoveFinder moveFinder = new MoveFinder();
  private final MotionTracker motion;
  private final Map<Patch, byte[]> patchCache = new HashMap<>();
  private final HistoryQuota histories = new HistoryQuota();
  private Rect film = Rect.EMPTY;
  private long filmSince;
  private long filmUntil;
  private int frames;

  /** Copies the first frame. {@code exact} is false if the frames have already lost detail. */
  SharedPicture(Frame first, boolean exact, PatchEncoder encoder) {
    picture = new Frame(first.width(), first.height(), first.pixels().clone());
    this.exact = exact;
    this.encoder = encoder;
    motion = new MotionTracker(first.width(), first.height());
  }

  Frame picture() {
    return picture;
  }

  boolean isExact() {
    return exact;
  }

  /** Returns the rectangle in which film-like content is playing, or an empty one. */
  Rect film(long now) {
    return now <= filmUntil ? film : Rect.EMPTY;
  }

  /** Returns how long the film has been playing. */
  long filmAge(long now) {
    return now - filmSince;
  }

  HistoryQuota histories() {
    return histories;
  }

  /** Applies the next frame, which must have the same size, and returns what has changed. */
  Change update(Frame frame, Quality quality, long now) {
    int width = picture.width();
    int[] pixels = picture.pixels();
    Region damage = Region.of(frame.damage()).within(picture.bounds()).simplified();
    Region dirty = Differences.find(pixels, frame.pixels(), width, damage);
    if (dirty.isEmpty()) {
      return Change.NONE;
    }
    patchCache.clear();
    var pair = new PicturePair(pixels, frame.pixels(), width, picture.height());
    List<Move> moves = new ArrayList<>();
    long explained = 0;
    while (moves.size() < MAX_MOVES && dirty.area() > explained) {
      // A film would distract the search from text that scrolls beside it, so it is left out. A
      // film may itself pan, so every few frames it is searched separately.
      Optional<Move> move = moveFinder.find(pair, dirty.minus(film(now)), moves.isEmpty(), now);
      if (move.isEmpty() && moves.isEmpty() && ++frames % FILM_SEARCH_INTERVAL == 0) {
        move = moveFinder.find(pair, dirty.within(film(now)), false, now);
        filmUntil = move.isPresent() ? 0 : filmUntil;
      }
      if (move.isEmpty()) {
        break;
      }
      moves.add(move.get());
      explained += move.get().uncoveredArea() * 3 / 2;
      move.get().applyTo(pixels, width);
      dirty = Differences.find(pixels, frame.pixels(), width, dirty.union(move.get().target()));
    }
    for (Rect rect : dirty.rects()) {
      for (int y = rect.y(); y < rect.bottom(); y++) {
        int start = y * width + rect.x();
        System.arraycopy(frame.pixels(), start, pixels, start, rect.width());
      }
    }
    detectFilm(unexplained(dirty, moves), quality, now);
    return new Change(moves, dirty);
  }

  /** Returns the patch's record, which is compressed once however many subscribers need it. */
  byte[] encode(Patch patch) {
    return patchCache.computeIfAbsent(patch, key -> encoder.encode(picture, key));
  }

  /** Frees the compressed patches that were kept for other subscribers. */
  void clearPatchCache() {
    patchCache.clear();
  }

  /**
   * Leaves out what changes in every frame only because of scrolling: the uncovered strip, and the
   * pixels around something small that floats over the page. Video there would rule out the move.
   */
  private static Region unexplained(Region dirty, List<Move> moves) {
    Region left = dirty;
    for (Move move : moves) {
      left = left.minus(move.uncovered());
      if (left.within(move.target()).area() < move.target().area() * FLOATING_SHARE) {
        left = left.minus(move.target());
      }
    }
    return left;
  }

  private void detectFilm(Region dirty, Quality quality, long now) {
    long maxGap = Math.max(160, 2_000 / quality.framesPerSecond());
    Rect moving = motion.record(dirty, now, maxGap);
    if (Math.min(moving.width(), moving.height()) >= MIN_FILM_SIDE
        && dirty.within(moving).area() * 4 >= moving.area()
        && (quality.preset() == Preset.SMOOTH_MOTION
            || PhotoDetector.photoShare(picture, List.of(moving)) >= FILM_PHOTO_SHARE)) {
      filmSince = now > filmUntil ? now : filmSince;
      film = moving;
      filmUntil = now + maxGap;
    }
  }
}
