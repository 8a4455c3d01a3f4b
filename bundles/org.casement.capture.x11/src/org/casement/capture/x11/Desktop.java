package org.casement.capture.x11;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.screens.windows.AppWindow;
import org.casement.screens.windows.Director;
import org.casement.xcb.Core;
import org.casement.xcb.Setup;
import org.casement.xcb.XConnection;

/** Lists the desktop's application windows, and reads their titles, sizes and identities. */
record Desktop(XConnection x) {
  private static final int VIEWABLE = 2;

  private static final String IDENTITY = "_CASEMENT_IDENTITY";
  private static final int IDENTITY_LENGTH = 36;
  private static final int APPEND = 2;
  private static final int STRING = 31;
  private static final int MAX_TITLE_WORDS = 4096;

  /**
   * Returns a text that only this window has, or an empty one if there is no such window. X11
   * reuses a closed window's id, so the window is marked with a random property, which disappears
   * with it.
   */
  String identity(int window) {
    if (x.property(window, IDENTITY).remaining() < IDENTITY_LENGTH) {
      // The value is appended, so that if two processes do this at once, both read the first one's.
      byte[] fresh = UUID.randomUUID().toString().getBytes(US_ASCII);
      Core.xcb_change_property(
          x.handle, APPEND, window, x.atom(IDENTITY), STRING, 8, fresh.length, fresh);
    }
    ByteBuffer value = x.property(window, IDENTITY);
    return US_ASCII.decode(value.limit(Math.min(IDENTITY_LENGTH, value.limit()))).toString();
  }

  /** Returns the visible application windows, the topmost first. */
  List<Integer> windows() {
    IntBuffer ids =
        x.property(x.root, "_NET_SUPPORTING_WM_CHECK").hasRemaining()
            ? x.property(x.root, "_NET_CLIENT_LIST_STACKING").asIntBuffer()
            : childrenOfRoot();
    return IntStream.range(0, ids.limit())
        .mapToObj(i -> ids.get(ids.limit() - 1 - i))
        .filter(window -> isVisible(window) && !isPanelOrUntitled(window) && !isOurs(window))
        .toList();
  }

  void requireAlive() throws CaptureException {
    if (!x.isAlive()) {
      throw new CaptureException("The display has gone away; start sharing again once it is back.");
    }
  }

  /** Returns a window's area without the shadow that GTK and others draw inside their windows. */
  Rect withoutShadow(int window, Rect area) {
    return inset(area, x.property(window, "_GTK_FRAME_EXTENTS").asIntBuffer());
  }

  /** Takes off the left, right, top and bottom extents, unless they make no sense. */
  static Rect inset(Rect area, IntBuffer extents) {
    if (extents.limit() != 4
        || IntStream.range(0, 4).map(extents::get).anyMatch(it -> it < 0 || it > Short.MAX_VALUE)) {
      return area;
    }
    Rect inner =
        Rect.between(
            area.x() + extents.get(0),
            area.y() + extents.get(2),
            area.right() - extents.get(1),
            area.bottom() - extents.get(3));
    return inner.isEmpty() ? area : inner;
  }

  /**
   * Returns the content's area within the window's pixmap, without the border, or empty if there is
   * no such window.
   */
  Optional<Rect> inside(int window) {
    return x.reply(Core.xcb_get_geometry(x.handle, window))
        .map(r -> new Rect(r.getChar(20), r.getChar(20), r.getChar(16), r.getChar(18)));
  }

  /**
   * Returns the format of a window's pixels, which need not be the screen's.
   *
   * @throws CaptureException if they cannot be converted, or there is no such window
   */
  PixelFormat format(int window) throws CaptureException {
    Setup.Visual visual =
        x.reply(Core.xcb_get_window_attributes(x.handle, window))
            .flatMap(reply -> x.setup.visual(reply.getInt(8)))
            .orElseThrow(Director::windowClosed);
    return PixelFormat.of(visual, window == x.root ? "display" : "window");
  }

  boolean isVisible(int window) {
    return x.reply(Core.xcb_get_window_attributes(x.handle, window))
            .filter(reply -> reply.get(26) == VIEWABLE)
            .isPresent()
        && !has(window, "_NET_WM_STATE", "_NET_WM_STATE_HIDDEN");
  }

  String title(int window) {
    String title = text(window, "_NET_WM_NAME");
    return title.isEmpty() ? text(window, "WM_NAME") : title;
  }

  /** Reads the value and its type in one request, because a new title can have another type. */
  String text(int window, String property) {
    return x.reply(
            Core.xcb_get_property(x.handle, 0, window, x.atom(property), 0, 0, MAX_TITLE_WORDS))
        .map(
            reply -> {
              byte[] value = new byte[reply.getInt(16) * reply.get(1) / 8];
              reply.get(32, value);
              return Arrays.stream(TextProperty.values())
                  .filter(type -> x.atom(type.name()) == reply.getInt(8))
                  .findFirst()
                  .orElse(TextProperty.STRING)
                  .decode(value);
            })
        .orElse("");
  }

  /** Our own windows are not offered, because sharing the workbench would show the invitation. */
  boolean isOurs(int window) {
    IntBuffer pid = x.property(window, "_NET_WM_PID").asIntBuffer();
    return pid.hasRemaining() && pid.get() == ProcessHandle.current().pid();
  }

  private boolean isPanelOrUntitled(int window) {
    return has(window, "_NET_WM_WINDOW_TYPE", "_NET_WM_WINDOW_TYPE_DOCK")
        || has(window, "_NET_WM_WINDOW_TYPE", "_NET_WM_WINDOW_TYPE_DESKTOP")
        || title(window).isEmpty()
        || AppWindow.isBarTitle(title(window));
  }

  boolean has(int window, String property, String atom) {
    IntBuffer atoms = x.property(window, property).asIntBuffer();
    return IntStream.range(0, atoms.limit()).anyMatch(i -> atoms.get(i) == x.atom(atom));
  }

  /** Lists the top-level windows of a display that has no window manager. */
  private IntBuffer childrenOfRoot() {
    return x.reply(Core.xcb_query_tree(x.handle, x.root))
        .map(reply -> reply.position(32).asIntBuffer().limit(reply.getChar(16)))
        .orElse(IntBuffer.allocate(0));
  }
}
