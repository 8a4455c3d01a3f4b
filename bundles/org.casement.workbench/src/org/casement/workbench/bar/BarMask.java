package org.casement.workbench.bar;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Mask;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.platform.WindowLayout;
import org.casement.platform.WindowLayout.TopLevel;
import org.casement.platform.WindowSystem;
import org.casement.screens.RecentRects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the bar's private cards out of every picture, whatever the user has chosen for the other
 * masks. It blacks out the bar where it can find it, and otherwise the whole picture. The bar
 * avoids that by asking {@link #isExposed}, so it happens only for a moment, as a picture starts.
 * Thread-safe.
 */
final class BarMask implements Mask {
  /** Sources that have no place and yet never show the bar. Any other kind might. */
  private static final Set<String> APART = Set.of("window", "program", "view", "camera", "slides");

  /** How long a busy compositor is thought able to go on showing cards that have gone. */
  static final long STALE_MILLIS = 15_000;

  private static final long NEVER = Long.MIN_VALUE;

  private final Supplier<Optional<WindowSystem>> windowSystem;
  private final LongSupplier clock;
  private final Executor soon;
  private final Runnable exposureChanged;
  private final List<BarCover> covers = new CopyOnWriteArrayList<>();
  private volatile Optional<Long> window = Optional.empty();
  private volatile boolean excluded;

  /** The time until which private cards may be on the screen. */
  private volatile long privateUntil = NEVER;

  /**
   * Starts with no bar.
   *
   * @param clock gives milliseconds
   * @param soon runs a task after a fraction of a second
   * @param exposureChanged runs, on any thread, when {@link #isExposed} may have another answer
   */
  BarMask(
      Supplier<Optional<WindowSystem>> windowSystem,
      LongSupplier clock,
      Executor soon,
      Runnable exposureChanged) {
    this.windowSystem = windowSystem;
    this.clock = clock;
    this.soon = soon;
    this.exposureChanged = exposureChanged;
  }

  /** Names a new bar's window, if the desktop has ids for windows. */
  void setWindow(Optional<Long> id, boolean excludedFromCapture) {
    window = id;
    excluded = excludedFromCapture;
  }

  /** Call this before private cards are drawn, and again after the last one has gone. */
  void setPrivate(boolean showing) {
    if (showing != isPrivate()) {
      privateUntil = showing ? Long.MAX_VALUE : clock.getAsLong() + RecentRects.LINGER_MILLIS;
      covers.forEach(cover -> cover.changed.run());
    }
  }

  private boolean isPrivate() {
    return privateUntil == Long.MAX_VALUE;
  }

  /**
   * Returns whether the bar may be in a picture in which it cannot be masked.
   *
   * @param isPaused tells by a source's id whether its picture is held back
   */
  boolean isExposed(Predicate<String> isPaused) {
    return covers.stream()
        .anyMatch(cover -> cover.mayShowBar() && !cover.findsBar() && !isPaused.test(cover.id));
  }

  @Override
  public Cover open(SourceInfo source, Optional<Place> place, Runnable changed) {
    var cover = new BarCover(source, place, changed);
    covers.add(cover);
    exposureChanged.run();
    return cover;
  }

  private final class BarCover implements Cover {
    private final String id;
    private final boolean exact;
    private final Runnable changed;
    private final RecentRects recent = new RecentRects();
    private volatile Optional<Place> place;
    private volatile @Nullable WindowLayout layout;
    private long lastFrameAt = clock.getAsLong();
    private volatile boolean recheckPending;

    BarCover(SourceInfo source, Optional<Place> place, Runnable changed) {
      id = source.id();
      exact = source.exact();
      this.place = place;
      this.changed = changed;
      try {
        Optional<WindowSystem> system = windowSystem.get().filter(any -> showsScreen());
        layout = system.isPresent() ? system.get().open() : null;
      } catch (CaptureException e) {
        layout = null;
      }
    }

    boolean mayShowBar() {
      return !excluded
          && place.map(Place::isScreen).orElse(!APART.contains(SourceInfo.schemeOf(id)));
    }

    boolean findsBar() {
      return layout != null && showsScreen() && window.isPresent();
    }

    /** No desktop says when it has caught up with the bar, so this looks at the pixels. */
    @Override
    public List<Rect> hiddenIn(Frame frame, Optional<Place> present) throws CaptureException {
      List<Rect> hidden = hidden(frame.bounds(), present);
      boolean stale =
          privateUntil >= lastFrameAt - STALE_MILLIS
              && mayShowBar()
              && !findsBar()
              && CardFinder.findsCardIn(frame, exact);
      if (stale) {
        recheckSoon();
      }
      return stale ? List.of(frame.bounds()) : hidden;
    }

    @Override
    public List<Rect> hidden(Rect frame, Optional<Place> present) throws CaptureException {
      place = present;
      long now = clock.getAsLong();
      // The frame may show any moment since the last one.
      boolean wasPrivate = privateUntil >= lastFrameAt && mayShowBar();
      lastFrameAt = now;
      WindowLayout desktop = layout;
      if (desktop != null) {
        desktop.replay(stack -> recent.add(wasPrivate ? boundsIn(stack) : List.of(), now));
      }
      Rect view = present.map(Place::area).orElse(frame);
      List<Rect> hidden =
          wasPrivate && !findsBar()
              ? List.of(frame)
              : recent.take(now).stream().map(rect -> rect.shifted(-view.x(), -view.y())).toList();
      if (!hidden.isEmpty()) {
        recheckSoon();
      }
      return hidden;
    }

    @Override
    public void close() {
      covers.remove(this);
      Optional.ofNullable(layout).ifPresent(WindowLayout::close);
      exposureChanged.run();
    }

    private boolean showsScreen() {
      return place.filter(Place::isScreen).isPresent();
    }

    private List<Rect> boundsIn(List<TopLevel> stack) {
      return stack.stream()
          .filter(each -> window.equals(Optional.of(each.id())))
          .map(each -> each.swept(each.bounds()))
          .toList();
    }

    /** No event says when something no longer needs to be hidden. */
    private void recheckSoon() {
      if (!recheckPending) {
        recheckPending = true;
        soon.execute(
            () -> {
              recheckPending = false;
              changed.run();
            });
      }
    }
  }
}
