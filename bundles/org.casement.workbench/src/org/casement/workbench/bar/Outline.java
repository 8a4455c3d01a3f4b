package org.casement.workbench.bar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.concurrent.Threads;
import org.casement.platform.Overlay;
import org.casement.platform.OverlayProvider;
import org.casement.platform.WindowLayout;
import org.casement.platform.WindowSystem;
import org.casement.room.api.LocalPublication;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps an outline around each shared part of the desktop, on a thread of its own. */
final class Outline implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Outline.class);
  private static final int LIVE = 0xe5322a;
  private static final int PAUSED = 0xf0b429;

  /** No event says that a window has moved. Once one has, it will probably go on moving. */
  private static final long RESTING_MILLIS = 200;

  private static final long MOVING_MILLIS = 16;
  private static final int MOVING_POLLS = 30;

  /** The overlay above one window, or above the screen. */
  private static final class Layer {
    final Overlay overlay;
    final boolean excluded;
    List<Overlay.Line> lines = List.of();

    Layer(Overlay overlay, long window) {
      this.overlay = overlay;
      excluded = window == Place.SCREEN && overlay.excludeFromCapture();
    }
  }

  private final OverlayProvider provider;
  private final Map<Long, Layer> layers = new HashMap<>();
  private final Semaphore wakeUp = new Semaphore(0);
  private volatile List<LocalPublication> tracks = List.of();
  private volatile boolean closed;

  Outline(OverlayProvider provider, WindowSystem windows) {
    this.provider = provider;
    Threads.start("casement-outline", () -> run(windows));
  }

  void follow(List<LocalPublication> published) {
    tracks = published;
    wakeUp.release();
  }

  @Override
  public void close() {
    closed = true;
    wakeUp.release();
  }

  private void run(WindowSystem windows) {
    try (WindowLayout layout = windows.open()) {
      for (int quickPolls = 0; !closed; ) {
        quickPolls = draw(layout) ? MOVING_POLLS : Math.max(0, quickPolls - 1);
        long wait = quickPolls > 0 ? MOVING_MILLIS : RESTING_MILLIS;
        if (wakeUp.tryAcquire(wait, TimeUnit.MILLISECONDS)) {
          wakeUp.drainPermits();
        }
      }
    } catch (CaptureException e) {
      LOG.warn("The outline cannot be drawn: {}", e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      layers.values().forEach(layer -> layer.overlay.close());
    }
  }

  /** Returns whether the outline has changed. */
  private boolean draw(WindowLayout layout) throws CaptureException {
    List<Object> arrangements = new ArrayList<>();
    layout.replay(arrangements::add);
    Map<Place, Integer> colours = new HashMap<>();
    for (LocalPublication track : tracks) {
      track.place().ifPresent(place -> colours.put(place, track.isEnabled() ? LIVE : PAUSED));
    }
    List<Long> windows = colours.keySet().stream().map(Place::window).distinct().toList();
    List.copyOf(layers.keySet()).stream()
        .filter(window -> !windows.contains(window))
        .map(layers::remove)
        .forEach(layer -> layer.overlay.close());
    boolean changed = false;
    for (long window : windows) {
      Layer layer = layers.get(window);
      if (layer == null) {
        layer = new Layer(provider.open(), window);
        layers.put(window, layer);
      }
      List<Overlay.Line> lines = linesFor(window, colours, layer.excluded, layout);
      boolean moved = !lines.equals(layer.lines);
      if (moved) {
        layer.lines = lines;
        layer.overlay.draw(lines, List.of());
      }
      // Raised at every change of the desktop, a region's outline would show over a screen locker.
      if (moved || (arrangements.size() > 1 && window != Place.SCREEN)) {
        layer.overlay.stackAbove(window);
      }
      changed |= moved;
    }
    return changed;
  }

  private static List<Overlay.Line> linesFor(
      long window, Map<Place, Integer> colours, boolean excluded, WindowLayout layout) {
    List<Rect> monitors = layout.monitors().stream().map(WindowLayout.Monitor::area).toList();
    // A window's picture has only its own pixels, so only the screen's pictures matter.
    List<Rect> captured =
        colours.keySet().stream()
            .filter(place -> place.isScreen() && !excluded)
            .map(Place::area)
            .toList();
    List<Overlay.Line> lines = new ArrayList<>();
    colours.forEach(
        (place, colour) -> {
          Optional<Rect> area =
              place.window() == window ? layout.onScreen(place) : Optional.empty();
          area.stream()
              .flatMap(shared -> OutlineShape.around(shared, monitors, captured).stream())
              .forEach(edge -> lines.add(lineThrough(edge, colour)));
        });
    return lines;
  }

  /** A line's round ends reach past its points by half its width. */
  private static Overlay.Line lineThrough(Rect edge, int colour) {
    int half = OutlineShape.THICKNESS / 2;
    return new Overlay.Line(
        List.of(
            edge.x() + half, edge.y() + half, edge.right() - 1 - half, edge.bottom() - 1 - half),
        OutlineShape.THICKNESS,
        colour);
  }
}
