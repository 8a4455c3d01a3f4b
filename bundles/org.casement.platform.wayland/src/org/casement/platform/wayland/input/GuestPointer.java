package org.casement.platform.wayland.input;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Rect;
import org.casement.platform.wayland.capture.SharedMonitor;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.RemoteDesktop;
import org.casement.platform.wayland.portal.StreamInfo;

/**
 * Moves the pointer on the shared monitor. Control is a session apart from the picture, in which
 * the user picks a monitor again, so only the picture's own report of the pointer shows that it is
 * the same one.
 */
final class GuestPointer {
  private static final long SEARCH_MILLIS = 6_000;
  private static final long PROBE_MILLIS = 400;

  /** The report of a move comes with the compositor's next frame. */
  private static final long FRAME_MILLIS = 100;

  final PointerTracker tracker;

  private final RemoteDesktop desktop;
  private final StreamInfo stream;
  private final PointerMap map;
  private final Sightings sightings;

  private GuestPointer(
      RemoteDesktop desktop, StreamInfo stream, PointerMap map, Sightings sightings, Rect shown) {
    this.desktop = desktop;
    this.stream = stream;
    this.map = map;
    this.sightings = sightings;
    tracker = sightings.track(start -> new PointerTracker(shown, map.tolerance(), start));
  }

  /**
   * Finds the shared monitor among those that the user has picked, by moving the pointer on each.
   * It tries for some seconds, as the presenter's hand may still be on the mouse.
   */
  static Optional<GuestPointer> find(
      RemoteDesktop desktop, List<StreamInfo> picked, SharedMonitor monitor) throws BusException {
    List<StreamInfo> candidates =
        picked.stream()
            .filter(each -> !each.area().isEmpty())
            .filter(each -> monitor.area().isEmpty() || monitor.area().equals(each.area()))
            .toList();
    var sightings = new Sightings();
    monitor.watchPointer(sightings);
    long end = Sightings.nowMillis() + SEARCH_MILLIS;
    for (int round = 1; !candidates.isEmpty() && Sightings.nowMillis() < end; round++) {
      for (StreamInfo stream : candidates) {
        // A busy compositor gets longer each time.
        Optional<PointerMap> map =
            measure(desktop, stream, monitor.pixels(), sightings, round * PROBE_MILLIS);
        if (map.isPresent()) {
          return Optional.of(
              new GuestPointer(desktop, stream, map.get(), sightings, monitor.shown()));
        }
      }
    }
    return Optional.empty();
  }

  /** Goes on from the last position if it can, so that a drag makes no detour. */
  void moveTo(Point target) throws BusException {
    Optional<Point> from = tracker.lastSent();
    if (from.isEmpty() || map.nearestTo(target).equals(target)) {
      placeAt(target);
    } else {
      moveBetween(from.get(), target);
    }
  }

  /** Moves the pointer without relying on where it is thought to be. */
  void placeAt(Point target) throws BusException {
    Point nearest = map.nearestTo(target);
    tracker.sending(nearest);
    desktop.moveTo(stream, map.absolute(nearest.x()), map.absolute(nearest.y()));
    moveBetween(nearest, target);
  }

  /** Waits briefly, and returns whether the picture shows the pointer there. */
  boolean hasArrived(Point target) {
    return sightings.awaitNear(target, map.tolerance(), FRAME_MILLIS);
  }

  private void moveBetween(Point from, Point to) throws BusException {
    if (!from.equals(to)) {
      tracker.sending(to);
      desktop.moveBy(map.relative(to.x() - from.x()), map.relative(to.y() - from.y()));
    }
  }

  /** A second position rules out a pointer that was lying at a likely spot already. */
  private static Optional<PointerMap> measure(
      RemoteDesktop desktop, StreamInfo stream, Rect pixels, Sightings sightings, long millis)
      throws BusException {
    Point probe = PointerMap.probe(stream.area());
    desktop.moveTo(stream, probe.x(), probe.y());
    Optional<PointerMap> found =
        sightings.await(millis, landed -> PointerMap.measure(stream.area(), pixels, landed));
    if (found.isEmpty()) {
      return found;
    }
    PointerMap map = found.get();
    Point check = map.nearestTo(new Point(pixels.width() / 2, pixels.height() / 3));
    desktop.moveTo(stream, map.absolute(check.x()), map.absolute(check.y()));
    return found.filter(any -> sightings.awaitNear(check, map.tolerance(), millis));
  }
}
