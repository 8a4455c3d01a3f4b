package org.casement.platform.x11.layout;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout;
import org.casement.platform.x11.layout.WindowStack.Geometry;
import org.casement.xcb.Core;
import org.casement.xcb.Monitors;
import org.casement.xcb.Shape;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/**
 * The windows of an X11 desktop. It replays every change that the X server has reported, so that it
 * misses no position that a window had while a frame was grabbed.
 */
final class X11WindowLayout implements WindowLayout {
  private static final Rect WHOLE = new Rect(0, 0, Character.MAX_VALUE, Character.MAX_VALUE);

  private static final int SUBSTRUCTURE_EVENTS = 1 << 19;
  private static final int CREATE_NOTIFY = 16;
  private static final int DESTROY_NOTIFY = 17;
  private static final int UNMAP_NOTIFY = 18;
  private static final int MAP_NOTIFY = 19;
  private static final int REPARENT_NOTIFY = 21;
  private static final int CONFIGURE_NOTIFY = 22;
  private static final int CIRCULATE_NOTIFY = 26;

  private final XConnection x;
  private final Windows windows;
  private final Monitors monitors;
  private final WindowStack stack = new WindowStack();
  private final Map<Integer, List<Rect>> opaqueParts = new HashMap<>();

  X11WindowLayout(XConnection x) {
    this.x = x;
    windows = new Windows(x);
    monitors = new Monitors(x);
    x.selectEvents(x.root, SUBSTRUCTURE_EVENTS);
    windows.children(x.root).forEach(this::addExisting);
  }

  @Override
  public List<Monitor> monitors() {
    return monitors.list().stream().map(each -> new Monitor(each.identity(), each.area())).toList();
  }

  @Override
  public Optional<Rect> areaIn(long other, long window) {
    return windows.areaIn(idOf(other), idOf(window));
  }

  @Override
  public boolean isShowing(long window) {
    return windows.isViewable(idOf(window));
  }

  @Override
  public List<Long> ancestry(long window) {
    // A larger number would wrap around, and name another window.
    return window > Integer.MAX_VALUE
        ? List.of()
        : windows.lineage((int) window).stream().map(Long::valueOf).toList();
  }

  @Override
  public long programOf(long window) {
    return x.ownerOf((int) window);
  }

  @Override
  public List<Rect> opaqueParts(long topLevel) {
    return opaqueParts.computeIfAbsent((int) topLevel, this::readOpaqueParts);
  }

  @Override
  public void replay(Consumer<List<TopLevel>> eachState) throws CaptureException {
    if (!x.sync()) {
      throw new CaptureException("The display has gone away; start sharing again once it is back.");
    }
    eachState.accept(stack.showing());
    for (Optional<ByteBuffer> event = x.pollEvent(); event.isPresent(); event = x.pollEvent()) {
      apply(event.get());
      eachState.accept(stack.showing());
    }
  }

  @Override
  public void close() {
    x.close();
  }

  private int idOf(long window) {
    return window == Place.SCREEN ? x.root : (int) window;
  }

  /**
   * Applies one X11 event. An event that a program has forged with SendEvent has its top bit set,
   * and so matches no case.
   */
  private void apply(ByteBuffer event) {
    int window = event.getInt(8);
    opaqueParts.remove(window);
    switch (event.get(0)) {
      case CREATE_NOTIFY -> stack.add(window, Geometry.read(event, 12));
      case DESTROY_NOTIFY -> stack.remove(window);
      case UNMAP_NOTIFY -> stack.unmap(window);
      case MAP_NOTIFY -> stack.map(window, event.get(12) != 0);
      case REPARENT_NOTIFY -> {
        stack.remove(window);
        if (event.getInt(12) == x.root) {
          addExisting(window);
        }
      }
      case CONFIGURE_NOTIFY -> {
        stack.move(window, Geometry.read(event, 16));
        stack.restack(window, event.getInt(12));
      }
      case CIRCULATE_NOTIFY -> stack.restack(window, event.get(16) == 0 ? -1 : 0);
      default -> {}
    }
  }

  private void addExisting(int window) {
    x.reply(Core.xcb_get_geometry(x.handle, window))
        .ifPresent(geometry -> stack.add(window, Geometry.read(geometry, 12)));
    x.reply(Core.xcb_get_window_attributes(x.handle, window))
        .filter(attributes -> attributes.get(26) != 0)
        .ifPresent(attributes -> stack.map(window, attributes.get(27) != 0));
  }

  /** Popups count as transparent, because a compositor's overlay is one that covers the screen. */
  private List<Rect> readOpaqueParts(int window) {
    boolean transparent =
        stack.isPopup(window)
            || x.reply(Shape.xcb_shape_query_extents(x.handle, window))
                .filter(extents -> extents.get(8) == 0)
                .isEmpty()
            || Stream.concat(Stream.of(window), windows.children(window).stream().limit(1))
                .anyMatch(this::isTranslucent);
    int depth =
        x.reply(Core.xcb_get_geometry(x.handle, window))
            .map(reply -> reply.get(1))
            .orElse((byte) 0);
    // Only windows of 32 bits have an alpha channel. One of depth 0 draws nothing.
    if (transparent || depth != 32) {
      return !transparent && depth != 0 ? List.of(WHOLE) : List.of();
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
}
