package org.casement.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/** The picture as viewers should have it, and the work on it that they all share. */
final class Scene {
  private static final int MOST_MOVES = 3;
  private static final int FILM_SEARCH_INTERVAL = 8;
  private static final int LEAST_FILM_SIDE = 96;
  private static final double FILM_PHOTO_SHARE = 0.3;

  private final Frame picture;
  private final boolean exact;
  private final PatchEncoder encoder;
  private final MoveFinder moveFinder = new MoveFinder();
  private final Activity activity;
  private final Map<Patch, byte[]> patches = new HashMap<>();
  private Rect film = Rect.EMPTY;
  private long filmUntil;
  private int frames;

  /** {@code exact} is false if the frames have lost detail on their way here. */
  Scene(Frame first, boolean exact, PatchEncoder encoder) {
    picture = new Frame(first.width(), first.height(), first.pixels().clone());
    this.exact = exact;
    this.encoder = encoder;
    activity = new Activity(first.width(), first.height());
  }

  Frame picture() {
    return picture;
  }

  boolean isExact() {
    return exact;
  }

  /** Where something film-like is playing, or empty. */
  Rect film(long now) {
    return now <= filmUntil ? film : Rect.EMPTY;
  }

  /** Takes the next frame, which has this scene's size. */
  Change update(Frame frame, Quality quality, long now) {
    int width = picture.width();
    int[] pixels = picture.pixels();
    Region damage = Region.of(frame.damage()).within(picture.bounds()).simplified();
    Region dirty = Differences.find(pixels, frame.pixels(), width, damage);
    if (dirty.isEmpty()) {
      return Change.NONE;
    }
    patches.clear();
    var pair = new PicturePair(pixels, frame.pixels(), width, picture.height());
    List<Move> moves = new ArrayList<>();
    long explained = 0;
    while (moves.size() < MOST_MOVES && dirty.area() > explained) {
      // A film would draw the search away from text that scrolls beside it, but may itself pan.
      Optional<Move> move = moveFinder.find(pair, dirty.minus(film(now)), moves.isEmpty(), now);
      if (move.isEmpty() && moves.isEmpty() && ++frames % FILM_SEARCH_INTERVAL == 0) {
        move = moveFinder.find(pair, dirty.within(film(now)), false, now);
        filmUntil = move.isPresent() ? 0 : filmUntil;
      }
      if (move.isEmpty()) {
        break;
      }
      moves.add(move.get());
      explained += move.get().gap() * 3 / 2;
      move.get().applyTo(pixels, width);
      dirty = Differences.find(pixels, frame.pixels(), width, dirty.union(move.get().target()));
    }
    for (Rect rect : dirty.rects()) {
      for (int y = rect.y(); y < rect.bottom(); y++) {
        int start = y * width + rect.x();
        System.arraycopy(frame.pixels(), start, pixels, start, rect.width());
      }
    }
    watchForFilm(dirty, quality, now);
    return new Change(moves, dirty);
  }

  /** The patch's record, compressed once however many viewers ask for it. */
  byte[] encode(Patch patch) {
    return patches.computeIfAbsent(patch, key -> encoder.encode(picture, key));
  }

  /** Frees the patches kept for sharing. */
  void forgetPatches() {
    patches.clear();
  }

  private void watchForFilm(Region dirty, Quality quality, long now) {
    long longestGap = Math.max(100, 2_000 / quality.framesPerSecond());
    Rect busy = activity.record(dirty, now, longestGap);
    if (Math.min(busy.width(), busy.height()) >= LEAST_FILM_SIDE
        && dirty.within(busy).area() * 4 >= busy.area()
        && (quality.preset() == Preset.SMOOTH_MOTION
            || Texture.photoShare(picture, List.of(busy)) >= FILM_PHOTO_SHARE)) {
      film = busy;
      filmUntil = now + longestGap;
    }
  }
}
