package org.casement.masks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Mask;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/** Works out the masks' rectangles for one open source. */
final class SourceCover implements Mask.Cover {
  private final Masks masks;
  private final String source;
  private final Runnable changed;
  private final @Nullable Follower follower;
  private final Trail trail = new Trail();
  private long recheckAt = Long.MIN_VALUE;

  SourceCover(Masks masks, String source, boolean onDesktop, Runnable changed)
      throws CaptureException {
    this.masks = masks;
    this.source = source;
    this.changed = changed;
    follower = onDesktop ? new Follower() : null;
    masks.observers.add(changed);
  }

  @Override
  public List<Rect> hidden(Rect frame, Optional<Place> place) throws CaptureException {
    masks.sizes.put(source, frame);
    List<Rect> hidden = new ArrayList<>(areasOf(source));
    if (follower == null || place.isEmpty()) {
      // Only a provider for X11 says where its picture lies, so the first screen is taken to be at
      // the corner.
      if (source.matches("screen(:0)?")) {
        hidden.addAll(areasOf(""));
      }
    } else if (place.get().isScreen()) {
      Rect area = place.get().area();
      Stream.concat(areasOf("").stream(), follow(follower).stream())
          .forEach(rect -> hidden.add(rect.shifted(-area.x(), -area.y())));
    } else {
      hidden.addAll(insideWindow(follower, (int) place.get().window(), frame));
    }
    return hidden;
  }

  @Override
  public void close() {
    masks.observers.remove(changed);
    Optional.ofNullable(follower).ifPresent(Follower::close);
  }

  private List<Rect> areasOf(String owner) {
    return masks.areas.stream()
        .filter(area -> area.source().equals(owner))
        .map(Masks.Area::rect)
        .toList();
  }

  private List<Rect> follow(Follower desktop) throws CaptureException {
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    List<Rect> current =
        desktop.follow(
            Set.copyOf(masks.windows), masks.secretPlaces(), rects -> trail.add(rects, now));
    List<Rect> all = trail.take(now);
    if (!current.containsAll(all) && now >= recheckAt) {
      long delay = Trail.LINGER_MILLIS / 4;
      recheckAt = now + delay;
      CompletableFuture.delayedExecutor(delay + 1, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(changed);
    }
    return all;
  }

  /** A window's picture has nothing of the others in it. */
  private List<Rect> insideWindow(Follower desktop, int window, Rect frame)
      throws CaptureException {
    desktop.follow(Set.of(), List.of(), rects -> {});
    List<Place> secrets = masks.secretPlaces();
    boolean whole =
        Stream.concat(
                masks.windows.stream(),
                secrets.stream().map(Place::window).filter(other -> other != window))
            .anyMatch(other -> desktop.isRelated(window, other.intValue()));
    return whole
        ? List.of(frame)
        : secrets.stream().filter(secret -> secret.window() == window).map(Place::area).toList();
  }
}
