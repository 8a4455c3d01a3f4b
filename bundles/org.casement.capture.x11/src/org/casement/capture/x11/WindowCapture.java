package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.capture.x11.Native.Composite;
import org.casement.screens.windows.AppWindow;
import org.casement.screens.windows.Collage;
import org.casement.screens.windows.Director;
import org.casement.screens.windows.Program;
import org.casement.screens.windows.Scene;
import org.casement.xcb.XConnection;

/**
 * An open window or program. It looks at the program's windows only after something other than
 * drawing has happened, and fetches only the parts that were drawn on.
 */
final class WindowCapture implements Capture {
  private static final int ATTEMPTS = 3;
  private static final int DESTROY_NOTIFY = 17;
  private static final int UNMAP_NOTIFY = 18;
  private static final int MAP_NOTIFY = 19;
  private static final int CONFIGURE_NOTIFY = 22;

  private final Desktop desktop;
  private final XConnection x;
  private final int picked;
  private final ProgramScanner scanner;
  private final Director director;
  private final RefreshRequest refresh;
  private final RefreshRequest rearrange;
  private final EventWatcher watcher;
  private final DamageReader damage;
  private final SourceInfo info;
  private final Collage collage = new Collage();
  private final Map<Integer, Layer> layers = new HashMap<>();

  /** The sizes of the windows whose events this connection gets. */
  private final Map<Integer, Rect> sizes = new HashMap<>();

  private Optional<Scene> scene = Optional.empty();
  private long settledAt;
  private volatile Place place;

  /** The capture owns both connections once this has returned. */
  WindowCapture(
      String id, int picked, Desktop desktop, XConnection events, CaptureListener listener)
      throws CaptureException {
    this.desktop = desktop;
    this.picked = picked;
    place = new Place(picked, Rect.EMPTY);
    x = desktop.x();
    x.requireExtension("Composite");
    x.reply(Composite.xcb_composite_query_version(x.handle, 0, 4));
    boolean follows = SourceInfo.schemeOf(id).equals("program");
    scanner = new ProgramScanner(desktop, picked, follows);
    director = new Director(picked, follows, listener);
    refresh = new RefreshRequest(listener);
    rearrange = new RefreshRequest(listener);
    watcher = new EventWatcher(events, picked, listener, refresh, rearrange);
    damage = new DamageReader(x);
    boolean exact = desktop.format(picked).isExact();
    x.selectEvents(picked, EventWatcher.STRUCTURE_EVENTS);
    layers.put(picked, new Layer(desktop, picked, damage, !follows));
    arrange();
    refresh.take();
    // This asks the windows to repaint, so that the first grab is complete.
    if (scene.flatMap(this::compose).isPresent()) {
      watcher.awaitRepaint();
    }
    collage.damageAll();
    Rect size = scene.map(it -> it.main().content()).orElse(Rect.EMPTY);
    info =
        new SourceInfo(
            id, desktop.title(picked), size.width(), size.height(), exact, scanner.identity());
    watcher.start();
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Place> place() {
    return Optional.of(place);
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    boolean due = rearrange.take();
    if (refresh.take()) {
      due = true;
      layers.values().forEach(Layer::refresh);
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++, due = true) {
      if (!takeEvents().isEmpty() || due) {
        arrange();
      }
      if (scene.isEmpty()) {
        break;
      }
      Optional<Frame> frame = compose(scene.get());
      if (frame.isPresent()) {
        return frame;
      }
      collage.damageAll();
    }
    if (scene.isPresent()) {
      rearrange.run();
    } else {
      place = new Place(place.window(), Rect.EMPTY);
    }
    collage.damageAll();
    return Optional.empty();
  }

  @Override
  public Optional<String> whyNoPicture() {
    return scene.isEmpty() ? director.whyNoPicture() : Optional.empty();
  }

  @Override
  public void close() {
    watcher.close();
    layers.values().forEach(Layer::close);
    x.close();
  }

  private void arrange() throws CaptureException {
    Program program = scanner.scan();
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    scene = director.arrange(program, now);
    long wait = director.settlingMillis(now);
    if (wait > 0 && now + wait != settledAt) {
      settledAt = now + wait;
      CompletableFuture.delayedExecutor(wait + 2, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(rearrange);
    }
    Set<Integer> all = new HashSet<>();
    for (AppWindow window : program.windows()) {
      all.add((int) window.id());
      // The watcher gets the same events, but only those here are ordered with the reads.
      if (sizes.put((int) window.id(), sizeOf(window.bounds())) == null) {
        x.selectEvents((int) window.id(), EventWatcher.STRUCTURE_EVENTS);
      }
    }
    sizes.keySet().retainAll(all);
    Set<Integer> drawn =
        scene.stream()
            .flatMap(it -> it.parts().stream())
            .map(part -> (int) part.window().id())
            .collect(Collectors.toSet());
    // A main window stays redirected, so that it is ready when guests come back to it.
    Set<Integer> kept = new HashSet<>(drawn);
    program.mainWindows().forEach(window -> kept.add((int) window.id()));
    kept.add(picked);
    Set.copyOf(layers.keySet()).stream().filter(id -> !kept.contains(id)).forEach(this::drop);
    watcher.watch(x, all, drawn);
    watcher.setView(
        scene.<PointerTracker.View>map(it -> it::inPicture).orElse(PointerTracker.View.NOTHING));
  }

  /** Empty if the window changed during the read, so that the pixels may not be its own. */
  private Optional<Frame> compose(Scene shown) {
    Map<Integer, Frame> read = new HashMap<>();
    for (Scene.Part part : shown.parts()) {
      AppWindow window = part.window();
      Rect view = window.equals(shown.main()) ? window.crop() : sizeOf(window.bounds());
      layerOf((int) window.id())
          .flatMap(layer -> layer.read(view))
          .ifPresent(frame -> read.put((int) window.id(), frame));
    }
    Set<Integer> renewed = takeEvents();
    if (!renewed.isEmpty()) {
      rearrange.run();
    }
    for (int window : renewed) {
      Optional.ofNullable(layers.get(window)).ifPresent(Layer::clear);
      read.remove(window);
    }
    if (!read.containsKey((int) shown.main().id())) {
      // What was drawn on the popups is in their layers, and the next picture is redrawn in full.
      return Optional.empty();
    }
    Scene complete = shown.with(id -> read.containsKey((int) id));
    List<Frame> frames = new ArrayList<>();
    complete.parts().forEach(part -> frames.add(read.get((int) part.window().id())));
    place = complete.place();
    return Optional.of(collage.compose(complete, frames));
  }

  /** Empty for a window that has just closed, or that has a palette of its own. */
  private Optional<Layer> layerOf(int window) {
    try {
      if (!layers.containsKey(window)) {
        layers.put(window, new Layer(desktop, window, damage, false));
      }
      return Optional.ofNullable(layers.get(window));
    } catch (CaptureException e) {
      return Optional.empty();
    }
  }

  private void drop(int window) {
    Optional.ofNullable(layers.remove(window)).ifPresent(Layer::close);
  }

  /** Takes the queued events, and returns the windows that have lost their pixmaps. */
  private Set<Integer> takeEvents() {
    Set<Integer> renewed = new HashSet<>();
    for (Optional<ByteBuffer> next = x.pollEvent(); next.isPresent(); next = x.pollEvent()) {
      ByteBuffer event = next.get();
      int type = event.get(0);
      int window = event.getInt(8);
      if (type == DESTROY_NOTIFY) {
        drop(window);
        sizes.remove(window);
        renewed.add(window);
      } else if (type == UNMAP_NOTIFY || type == MAP_NOTIFY) {
        director.wasHidden(window);
        Optional.ofNullable(layers.get(window)).ifPresent(Layer::clear);
        renewed.add(window);
      } else if (type == CONFIGURE_NOTIFY
          && !new Rect(0, 0, event.getChar(20), event.getChar(22)).equals(sizes.get(window))) {
        Optional.ofNullable(layers.get(window)).ifPresent(Layer::invalidate);
        renewed.add(window);
      }
    }
    return renewed;
  }

  private static Rect sizeOf(Rect bounds) {
    return new Rect(0, 0, bounds.width(), bounds.height());
  }
}
