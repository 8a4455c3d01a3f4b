package org.casement.platform;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;

/**
 * The windows and monitors of a desktop. Calls come from one thread at a time. Privacy masks rely
 * on the answers, so none may be older than the call.
 */
public interface WindowLayout extends AutoCloseable {
  /**
   * One monitor.
   *
   * @param identity stays the same when monitors are rearranged
   * @param area in the screen's coordinates
   */
  record Monitor(String identity, Rect area) {}

  /**
   * A top-level window that is showing.
   *
   * @param bounds all that it covers, with its frame, in the screen's coordinates
   * @param area what {@link #areaIn} gives for it on the screen, which may be less than its bounds
   * @param popup whether it is a menu, a tooltip or the like, which is hidden along with any window
   *     of the same program
   * @param drift for a desktop that does not report every position: the offsets by which the window
   *     may have been moved from its bounds. It then hides nothing below. Empty if it is certain
   */
  record TopLevel(long id, Rect bounds, Rect area, boolean popup, Rect drift) {
    public TopLevel(long id, Rect bounds, Rect area, boolean popup) {
      this(id, bounds, area, popup, Rect.EMPTY);
    }

    /** Widens a part of this window to every position that its {@link #drift} allows. */
    public Rect swept(Rect part) {
      return drift.isEmpty()
          ? part
          : part.shifted(drift.x(), drift.y())
              .span(part.shifted(drift.right() - 1, drift.bottom() - 1));
    }
  }

  List<Monitor> monitors();

  /**
   * Returns a window's area in the coordinates of {@code other}, which may be {@link Place#SCREEN}
   * or the window itself. A {@link Place} in the window is relative to this area. Empty if either
   * is gone.
   */
  Optional<Rect> areaIn(long other, long window);

  /** Returns false for a window that is minimised, on another workspace, or gone. */
  boolean isShowing(long window);

  /** Returns the window and its ancestors, ending with a top-level one. Empty if it is gone. */
  List<Long> ancestry(long window);

  /** Returns a number that the windows of one program have in common. */
  long programOf(long window);

  /**
   * Returns the parts of a top-level window that certainly hide what is below, relative to the
   * corner of its bounds. They may reach past its edges. When in doubt, return none.
   */
  List<Rect> opaqueParts(long topLevel);

  /**
   * Reports each arrangement that the top-level windows have had since the last call, from the
   * bottom window up. The first is the one that the last call ended with, and the last is the
   * present one. A frame may show any of them.
   *
   * @param eachState may call this object's other methods
   * @throws CaptureException if the desktop has gone away
   */
  void replay(Consumer<List<TopLevel>> eachState) throws CaptureException;

  /** Returns where a picture lies on the screen now, or empty if it is not showing. */
  default Optional<Rect> onScreen(Place place) {
    Optional<Rect> area = Optional.of(place.area()).filter(it -> !it.isEmpty());
    if (place.isScreen() || area.isEmpty()) {
      return area;
    }
    return areaIn(Place.SCREEN, place.window())
        .filter(any -> isShowing(place.window()))
        .map(window -> place.area().shifted(window.x(), window.y()));
  }

  @Override
  void close();
}
