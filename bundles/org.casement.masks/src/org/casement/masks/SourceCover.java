package org.casement.masks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.casement.capture.CaptureException;
import org.casement.capture.Mask;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowSystem;
import org.casement.screens.RecentRects;
import org.jspecify.annotations.Nullable;

/** Computes the rectangles to black out in each frame of one open source. */
final class SourceCover implements Mask.Cover {
  private final Masks masks;
  private final Runnable changed;
  private final Optional<WindowSystem> windowSystem;
  private final @Nullable WindowTracker tracker;
  private final RecentRects recent = new RecentRects();
  private long recheckAt = Long.MIN_VALUE;
  private volatile Picture picture;
  private volatile Map<Area, List<Rect>> lastRects = Map.of();

  SourceCover(Masks masks, Picture picture, Runnable changed) throws CaptureException {
    this.masks = masks;
    this.picture = picture;
    this.changed = changed;
    windowSystem = picture.place().flatMap(any -> masks.windowSystem());
    tracker = windowSystem.isPresent() ? new WindowTracker(windowSystem.get().open()) : null;
    masks.observers.add(changed);
    masks.covers.add(0, this);
  }

  /** Returns the picture as of the last frame. */
  Picture picture() {
    return picture;
  }

  /** Returns a masked area that covered this spot in the last frame. */
  Optional<Area> areaAt(Rect spot) {
    return lastRects.entrySet().stream()
        .filter(entry -> entry.getValue().stream().anyMatch(spot::intersects))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  @Override
  public List<Rect> hidden(Rect frame, Optional<Place> place) throws CaptureException {
    if (tracker != null && !windowSystem.equals(masks.windowSystem())) {
      throw new CaptureException(
          "The plug-in that tells where windows are has changed, so the picture has stopped; pick the source again.");
    }
    picture = new Picture(picture.source(), place.filter(any -> tracker != null), frame);
    masks.requireHidable(picture);
    Map<Area, List<Rect>> rects = new HashMap<>();
    masks.areas.forEach((area, anchors) -> rects.put(area, inPicture(anchors)));
    List<Rect> hidden = new ArrayList<>();
    if (tracker != null && place.isPresent()) {
      hidden.addAll(
          place.get().isScreen()
              ? onScreen(tracker, place.get().area(), rects)
              : onWindow(tracker, place.get(), rects));
    }
    if (masks.isSecret(picture)) {
      hidden.add(frame);
      recheckSoon(now());
    }
    rects.values().forEach(hidden::addAll);
    lastRects = rects;
    return hidden;
  }

  @Override
  public void close() {
    masks.covers.remove(this);
    masks.observers.remove(changed);
    Optional.ofNullable(tracker).ifPresent(open -> open.layout.close());
  }

  private List<Rect> inPicture(Set<Anchor> anchors) {
    return anchors.stream()
        .filter(anchor -> anchor.isOn(Anchor.Surface.PICTURE, picture.key()))
        .map(anchor -> anchor.within(picture.frame()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Handles a source that is a part of the screen. It adds each area's present position to {@code
   * rects}, and returns the rectangles of the hidden windows.
   */
  private List<Rect> onScreen(WindowTracker desktop, Rect view, Map<Area, List<Rect>> rects)
      throws CaptureException {
    UnaryOperator<Rect> intoFrame = rect -> rect.shifted(-view.x(), -view.y());
    List<Place> parts = new ArrayList<>(masks.secretPlaces());
    if (!rects.isEmpty()) {
      DesktopGeometry geometry = DesktopGeometry.of(desktop.layout);
      rects.forEach(
          (area, own) -> {
            Set<Anchor> anchors = masks.areas.getOrDefault(area, Set.of());
            geometry.onScreen(anchors).stream().map(intoFrame).forEach(own::add);
            parts.addAll(geometry.onWindows(anchors));
          });
    }
    return track(desktop, parts).stream().map(intoFrame).toList();
  }

  private List<Rect> track(WindowTracker desktop, List<Place> parts) throws CaptureException {
    long now = now();
    List<Rect> current =
        desktop.track(Set.copyOf(masks.windows), parts, rects -> recent.add(rects, now));
    List<Rect> all = recent.take(now);
    if (!current.containsAll(all)) {
      recheckSoon(now);
    }
    return all;
  }

  /**
   * Asks for another frame shortly, because no event says when something no longer needs to be
   * hidden.
   */
  private void recheckSoon(long now) {
    if (now >= recheckAt) {
      long delay = RecentRects.LINGER_MILLIS / 4;
      recheckAt = now + delay;
      CompletableFuture.delayedExecutor(delay + 1, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(changed);
    }
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** Like {@link #onScreen}, for a source that is a window. */
  private List<Rect> onWindow(WindowTracker desktop, Place place, Map<Area, List<Rect>> rects)
      throws CaptureException {
    desktop.track(Set.of(), List.of(), seen -> {});
    var window = new WindowPicture(desktop.layout, place);
    if (!rects.isEmpty()) {
      DesktopGeometry geometry = DesktopGeometry.of(desktop.layout);
      rects.forEach(
          (area, own) ->
              own.addAll(window.locate(geometry, masks.areas.getOrDefault(area, new HashSet<>()))));
    }
    return window.hidden(masks.windows, masks.secretPlaces());
  }
}
