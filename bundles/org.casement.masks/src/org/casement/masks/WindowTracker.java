package org.casement.masks;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.xcb.Core;
import org.casement.xcb.Monitors;
import org.casement.xcb.Shape;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/**
 * Tracks the position and stacking order of the windows on an X11 desktop. It replays every change
 * that the X server has reported, so that it misses no position that a window had while a frame was
 * grabbed.
 */
final class WindowTracker implements AutoCloseable {
  /** A rectangle large enough to cover any window. */
  static final Rect WHOLE = new Rect(0, 0, Short.MAX_VALUE, Short.MAX_VALUE);

  private static final int SUBSTRUCTURE_EVENTS = 1 << 19;
  private static final int CREATE_NOTIFY = 16;
  private static final int DESTROY_NOTIFY = 17;
  private static final int UNMAP_NOTIFY = 18;
  private static final int MAP_NOTIFY = 19;
  private static final int REPARENT_NOTIFY = 21;
  private static final int CONFIGURE_NOTIFY = 22;
  private static final int CIRCULATE_NOTIFY = 26;

  private final XConnection x;
  final Windows windows;
  private final Monitors monitors;
  private final WindowStack stack = new WindowStack();
  private final Map<Integer, List<Rect>> opaqueParts = new HashMap<>();
  private final Set<Integer> popups = new HashSet<>();
  private Set<WindowStack.WindowPart> previous = Set.of();

  WindowTracker() throws CaptureException {
    x = XConnection.open();
    windows = new Windows(x);
    monitors = new Monitors(x);
    x.selectEvents(x.root, SUBSTRUCTURE_EVENTS);
    windows.children(x.root).forEach(this::addExisting);
  }

  /**
   * Processes the events since the last call, and returns the parts of the screen that show the
   * hidden windows now.
   *
   * @param whole windows to hide entirely, with their frames and their programs' menus
   * @param parts parts of windows to hide
   * @param onEachStep receives the parts of the screen that showed them, before the first event and
   *     after each
   */
  List<Rect> track(Set<Long> whole, List<Place> parts, Consumer<List<Rect>> onEachStep)
      throws CaptureException {
    Set<WindowStack.WindowPart> current = new HashSet<>();
    whole.forEach(
        window ->
            windows
                .frameOf(window.intValue())
                .ifPresent(frame -> current.add(new WindowStack.WindowPart(frame, WHOLE))));
    parts.forEach(part -> inFrame(part).ifPresent(current::add));
    // The frame of a window that has just closed cannot be looked up, so include the previous
    // call's.
    Set<WindowStack.WindowPart> tracked = new HashSet<>(current);
    tracked.addAll(previous);
    previous = current;
    if (!tracked.isEmpty() && !x.sync()) {
      throw new CaptureException("The display has gone away; start sharing again once it is back.");
    }
    Set<Integer> clients =
        whole.stream().map(window -> x.ownerOf(window.intValue())).collect(Collectors.toSet());
    onEachStep.accept(visible(tracked, clients));
    for (Optional<ByteBuffer> event = x.pollEvent(); event.isPresent(); event = x.pollEvent()) {
      apply(event.get());
      onEachStep.accept(visible(tracked, clients));
    }
    return visible(current, clients);
  }

  /** Queries the monitors each time, so that their layout is never older than the frame. */
  DesktopGeometry geometry() {
    return new DesktopGeometry(windows, monitors.list());
  }

  @Override
  public void close() {
    x.close();
  }

  private List<Rect> visible(Set<WindowStack.WindowPart> tracked, Set<Integer> clients) {
    Stream<WindowStack.WindowPart> menus =
        clients.isEmpty()
            ? Stream.empty()
            : stack.mapped().stream()
                .filter(id -> popups.contains(id) && clients.contains(x.ownerOf(id)))
                .map(id -> new WindowStack.WindowPart(id, WHOLE));
    return Stream.concat(tracked.stream(), menus)
        .flatMap(
            part ->
                stack
                    .visible(part, id -> opaqueParts.computeIfAbsent(id, this::opaquePartsOf))
                    .stream())
        .toList();
  }

  /** Converts a part of a window into the coordinates of its top-level frame. */
  private Optional<WindowStack.WindowPart> inFrame(Place part) {
    int window = (int) part.window();
    return windows
        .frameOf(window)
        .flatMap(
            frame ->
                windows
                    .areaIn(frame, window)
                    .map(
                        inside ->
                            new WindowStack.WindowPart(
                                frame,
                                part.area().shifted(inside.x(), inside.y()).intersection(inside))));
  }

  /**
   * Applies one X11 event. An event that a program has forged with SendEvent has its top bit set,
   * and so matches no case.
   */
  private void apply(ByteBuffer event) {
    int window = event.getInt(8);
    opaqueParts.remove(window);
    switch (event.get(0)) {
      case CREATE_NOTIFY -> stack.add(window, readBounds(event, 12), false);
      case DESTROY_NOTIFY -> {
        stack.remove(window);
        popups.remove(window);
      }
      case UNMAP_NOTIFY -> stack.setMapped(window, false);
      case MAP_NOTIFY -> {
        stack.setMapped(window, true);
        updatePopup(window, event.get(12));
      }
      case REPARENT_NOTIFY -> {
        stack.remove(window);
        if (event.getInt(12) == x.root) {
          addExisting(window);
        }
      }
      case CONFIGURE_NOTIFY -> {
        stack.move(window, readBounds(event, 16));
        stack.restack(window, event.getInt(12));
      }
      case CIRCULATE_NOTIFY -> stack.restack(window, event.get(16) == 0 ? -1 : 0);
      default -> {}
    }
  }

  private void addExisting(int window) {
    x.reply(Core.xcb_get_geometry(x.handle, window))
        .ifPresent(
            geometry ->
                x.reply(Core.xcb_get_window_attributes(x.handle, window))
                    .ifPresent(
                        attributes -> {
                          stack.add(window, readBounds(geometry, 12), attributes.get(26) != 0);
                          updatePopup(window, attributes.get(27));
                        }));
  }

  private void updatePopup(int window, byte overrideRedirect) {
    if (overrideRedirect != 0) {
      popups.add(window);
    } else {
      popups.remove(window);
    }
  }

  /**
   * Returns the parts of a window that certainly hide what is below. When in doubt, a window counts
   * as transparent. Popups always do, because a compositor's overlay is a popup that covers the
   * whole screen.
   */
  private List<Rect> opaquePartsOf(int window) {
    boolean transparent =
        popups.contains(window)
            || x.reply(Shape.xcb_shape_query_extents(x.handle, window))
                .filter(extents -> extents.get(8) == 0)
                .isEmpty()
            || Stream.concat(Stream.of(window), windows.children(window).stream().limit(1))
                .anyMatch(this::isTranslucent);
    int depth =
        x.reply(Core.xcb_get_geometry(x.handle, window))
            .map(reply -> reply.get(1))
            .orElse((byte) 0);
    if (transparent || depth != 32) {
      return !transparent && depth == 24 ? List.of(WHOLE) : List.of();
    }
    IntBuffer region = x.property(window, "_NET_WM_OPAQUE_REGION").asIntBuffer();
    return IntStream.range(0, region.limit() / 4)
        .mapToObj(
            i ->
                new Rect(
                    region.get(4 * i),
                    region.get(4 * i + 1),
                    region.get(4 * i + 2),
                    region.get(4 * i + 3)))
        .toList();
  }

  private boolean isTranslucent(int window) {
    IntBuffer opacity = x.property(window, "_NET_WM_WINDOW_OPACITY").asIntBuffer();
    return opacity.hasRemaining() && opacity.get() != -1;
  }

  /**
   * Reads the 16-bit fields x, y, width, height and border width, and returns the bounds with the
   * border.
   */
  private static Rect readBounds(ByteBuffer bytes, int at) {
    int borders = 2 * bytes.getChar(at + 8);
    return new Rect(
        bytes.getShort(at),
        bytes.getShort(at + 2),
        bytes.getChar(at + 4) + borders,
        bytes.getChar(at + 6) + borders);
  }
}
