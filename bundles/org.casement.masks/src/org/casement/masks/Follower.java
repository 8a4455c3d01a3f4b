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
 * Follows windows over an X11 desktop. It goes through every move that the server has reported, so
 * that no place is missed at which a window stood during a grab.
 */
final class Follower implements AutoCloseable {
  static final Rect WHOLE = new Rect(0, 0, Short.MAX_VALUE, Short.MAX_VALUE);

  private static final int SUBSTRUCTURE_EVENTS = 1 << 19;
  private static final int CREATED = 16;
  private static final int DESTROYED = 17;
  private static final int UNMAPPED = 18;
  private static final int MAPPED = 19;
  private static final int REPARENTED = 21;
  private static final int CONFIGURED = 22;
  private static final int CIRCULATED = 26;

  private final XConnection x;
  final Windows windows;
  private final Monitors monitors;
  private final Pile pile = new Pile();
  private final Map<Integer, List<Rect>> solidParts = new HashMap<>();
  private final Set<Integer> popups = new HashSet<>();
  private Set<Pile.Patch> earlier = Set.of();

  Follower() throws CaptureException {
    x = XConnection.open();
    windows = new Windows(x);
    monitors = new Monitors(x);
    x.selectEvents(x.root, SUBSTRUCTURE_EVENTS);
    windows.children(x.root).forEach(this::adopt);
  }

  /**
   * Gives {@code seen} the parts of the screen that have shown these, at each step since the last
   * call. Returns those that do now.
   *
   * @param whole windows that are hidden with their frames, and with their programs' menus
   */
  List<Rect> follow(Set<Long> whole, List<Place> parts, Consumer<List<Rect>> seen)
      throws CaptureException {
    Set<Pile.Patch> current = new HashSet<>();
    whole.forEach(
        window ->
            windows
                .frameOf(window.intValue())
                .ifPresent(frame -> current.add(new Pile.Patch(frame, WHOLE))));
    parts.forEach(part -> patchOf(part).ifPresent(current::add));
    // A window that has just closed has no frame to be found by.
    Set<Pile.Patch> patches = new HashSet<>(current);
    patches.addAll(earlier);
    earlier = current;
    if (!patches.isEmpty() && !x.sync()) {
      throw new CaptureException("The display has gone away; start sharing again once it is back.");
    }
    Set<Integer> owners =
        whole.stream().map(window -> x.ownerOf(window.intValue())).collect(Collectors.toSet());
    seen.accept(visible(patches, owners));
    for (Optional<ByteBuffer> event = x.pollEvent(); event.isPresent(); event = x.pollEvent()) {
      apply(event.get());
      seen.accept(visible(patches, owners));
    }
    return visible(current, owners);
  }

  /** The monitors are asked for anew, so that they are never older than the frame. */
  Geometry geometry() {
    return new Geometry(windows, monitors.list());
  }

  @Override
  public void close() {
    x.close();
  }

  private List<Rect> visible(Set<Pile.Patch> patches, Set<Integer> owners) {
    Stream<Pile.Patch> menus =
        owners.isEmpty()
            ? Stream.empty()
            : pile.shown().stream()
                .filter(id -> popups.contains(id) && owners.contains(x.ownerOf(id)))
                .map(id -> new Pile.Patch(id, WHOLE));
    return Stream.concat(patches.stream(), menus)
        .flatMap(
            patch ->
                pile.visible(patch, id -> solidParts.computeIfAbsent(id, this::solid)).stream())
        .toList();
  }

  private Optional<Pile.Patch> patchOf(Place part) {
    int window = (int) part.window();
    return windows
        .frameOf(window)
        .flatMap(
            frame ->
                windows
                    .areaIn(frame, window)
                    .map(
                        inside ->
                            new Pile.Patch(
                                frame,
                                part.area().shifted(inside.x(), inside.y()).intersection(inside))));
  }

  /** An event that a program has made up has the top bit set, and so matches none of these. */
  private void apply(ByteBuffer event) {
    int window = event.getInt(8);
    solidParts.remove(window);
    switch (event.get(0)) {
      case CREATED -> pile.add(window, outline(event, 12), false);
      case DESTROYED -> {
        pile.remove(window);
        popups.remove(window);
      }
      case UNMAPPED -> pile.show(window, false);
      case MAPPED -> {
        pile.show(window, true);
        notePopup(window, event.get(12));
      }
      case REPARENTED -> {
        pile.remove(window);
        if (event.getInt(12) == x.root) {
          adopt(window);
        }
      }
      case CONFIGURED -> {
        pile.move(window, outline(event, 16));
        pile.restack(window, event.getInt(12));
      }
      case CIRCULATED -> pile.restack(window, event.get(16) == 0 ? -1 : 0);
      default -> {}
    }
  }

  private void adopt(int window) {
    x.reply(Core.xcb_get_geometry(x.handle, window))
        .ifPresent(
            geometry ->
                x.reply(Core.xcb_get_window_attributes(x.handle, window))
                    .ifPresent(
                        attributes -> {
                          pile.add(window, outline(geometry, 12), attributes.get(26) != 0);
                          notePopup(window, attributes.get(27));
                        }));
  }

  private void notePopup(int window, byte overrideRedirect) {
    if (overrideRedirect != 0) {
      popups.add(window);
    } else {
      popups.remove(window);
    }
  }

  /**
   * In doubt a window counts as clear. A compositor's own window is a popup that covers everything.
   */
  private List<Rect> solid(int window) {
    boolean clear =
        popups.contains(window)
            || x.reply(Shape.xcb_shape_query_extents(x.handle, window))
                .filter(extents -> extents.get(8) == 0)
                .isEmpty()
            || Stream.concat(Stream.of(window), windows.children(window).stream().limit(1))
                .anyMatch(this::isFaded);
    int depth =
        x.reply(Core.xcb_get_geometry(x.handle, window))
            .map(reply -> reply.get(1))
            .orElse((byte) 0);
    if (clear || depth != 32) {
      return !clear && depth == 24 ? List.of(WHOLE) : List.of();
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

  private boolean isFaded(int window) {
    IntBuffer opacity = x.property(window, "_NET_WM_WINDOW_OPACITY").asIntBuffer();
    return opacity.hasRemaining() && opacity.get() != -1;
  }

  /** From x, y, width, height and border. */
  private static Rect outline(ByteBuffer bytes, int at) {
    int borders = 2 * bytes.getChar(at + 8);
    return new Rect(
        bytes.getShort(at),
        bytes.getShort(at + 2),
        bytes.getChar(at + 4) + borders,
        bytes.getChar(at + 6) + borders);
  }
}
