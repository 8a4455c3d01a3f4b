package org.casement.xcb;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;

/**
 * A connection to the X server. It is not thread-safe. Replies are returned as they are on the
 * wire, so offsets into them are those of the X11 protocol's encoding.
 */
public final class XConnection implements AutoCloseable {
  public static final int NO_EVENT = -1;
  private static final int POLLIN = 1;
  private static final int EVENT_MASK_ATTRIBUTE = 1 << 11;

  public final Pointer handle;
  public final Setup setup;
  public final int root;
  private final Map<String, Integer> atoms = new HashMap<>();
  private final PointerByReference error = new PointerByReference();

  /** Connects to this session's display, unless that is Xwayland. */
  public static XConnection open() throws CaptureException {
    var x = new XConnection(displayIn(System.getenv()));
    if (x.extension("XWAYLAND").isPresent()) {
      x.close();
      throw underWayland();
    }
    return x;
  }

  /** Returns whether the environment names an X11 display, and no Wayland session. */
  public static boolean isX11Session() {
    try {
      displayIn(System.getenv());
      return true;
    } catch (CaptureException e) {
      return false;
    }
  }

  /** Returns the X11 display that the environment names, and refuses a Wayland session. */
  static String displayIn(Map<String, String> environment) throws CaptureException {
    if (environment.getOrDefault("XDG_SESSION_TYPE", "").equals("wayland")
        || !environment.getOrDefault("WAYLAND_DISPLAY", "").isEmpty()) {
      throw underWayland();
    }
    String display = environment.getOrDefault("DISPLAY", "");
    if (display.isEmpty()) {
      throw new CaptureException(
          "There is no display to capture; run Casement in a desktop session, or set DISPLAY.");
    }
    return display;
  }

  /** Turns the error from a library that could not be loaded into a message for the user. */
  public static CaptureException missingLibrary(LinkageError error) {
    return missingLibrary("X11 capture", error);
  }

  /** The same for another feature, whose name begins the message. */
  public static CaptureException missingLibrary(String feature, LinkageError error) {
    Matcher name = Pattern.compile("lib[\\w-]+\\.so\\.\\d").matcher(error + " " + error.getCause());
    return new CaptureException(
        "%s needs %s; install the package that provides it."
            .formatted(
                feature, name.find() ? "the system library " + name.group() : "libxcb and JNA"),
        error);
  }

  /**
   * Binds a class's native methods to a library. A method that sends a request returns its sequence
   * number, for {@link #reply} or {@link #succeeds}.
   */
  public static void bind(Class<?> functions, String library) {
    try {
      Native.register(functions, library);
    } catch (UnsatisfiedLinkError e) {
      throw new UnsatisfiedLinkError(library);
    }
  }

  /** Reads a rectangle in the protocol's encoding. */
  public static Rect rectAt(ByteBuffer reply, int at) {
    return new Rect(
        reply.getShort(at), reply.getShort(at + 2), reply.getChar(at + 4), reply.getChar(at + 6));
  }

  /** Under Wayland, the X server's screen is black, whatever the user sees. */
  private static CaptureException underWayland() {
    return new CaptureException(
        "Under Wayland, X11 capture cannot see the screen and the desktop portal gave no picture;"
            + " install PipeWire and xdg-desktop-portal, or log in to an X11 session.");
  }

  private XConnection(String display) throws CaptureException {
    var screen = new IntByReference();
    handle = Core.xcb_connect(display, screen);
    if (Core.xcb_connection_has_error(handle) != 0) {
      Core.xcb_disconnect(handle);
      throw new CaptureException(
          "The display "
              + display
              + " cannot be opened; run Casement inside your desktop session.");
    }
    setup = Setup.of(handle);
    root = setup.root(screen.getValue());
  }

  /** Waits for a request's reply. It is empty if the server answered with an error, or is gone. */
  public Optional<ByteBuffer> reply(int request) {
    error.setValue(null);
    Pointer reply = Core.xcb_wait_for_reply(handle, request, error);
    if (reply == null) {
      Libc.free(error.getValue());
      return Optional.empty();
    }
    byte[] bytes = reply.getByteArray(0, 32 + 4 * reply.getInt(4));
    Libc.free(reply);
    return Optional.of(ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()));
  }

  /** Waits for the outcome of a request whose function name ends in {@code _checked}. */
  public boolean succeeds(int request) {
    Pointer failure = Core.xcb_request_check(handle, request);
    Libc.free(failure);
    return failure == null && isAlive();
  }

  public boolean isAlive() {
    return Core.xcb_connection_has_error(handle) == 0;
  }

  public int newId() {
    return Core.xcb_generate_id(handle);
  }

  /** Returns the type number of the extension's first event, if the server has the extension. */
  public Optional<Integer> extension(String name) {
    return reply(Core.xcb_query_extension(handle, name.length(), name))
        .filter(reply -> reply.get(8) != 0)
        .map(reply -> Byte.toUnsignedInt(reply.get(10)));
  }

  public int requireExtension(String name) throws CaptureException {
    return extension(name)
        .orElseThrow(
            () ->
                new CaptureException(
                    "The X server lacks the extension " + name + "; enable it in the server."));
  }

  public int atom(String name) {
    return atoms.computeIfAbsent(
        name,
        key ->
            reply(Core.xcb_intern_atom(handle, 0, key.length(), key))
                .map(r -> r.getInt(8))
                .orElse(0));
  }

  /** Returns a property's value, which is empty if the property is not set. */
  public ByteBuffer property(int window, String name) {
    return reply(Core.xcb_get_property(handle, 0, window, atom(name), 0, 0, 4096))
        .map(reply -> reply.slice(32, reply.getInt(16) * reply.get(1) / 8))
        .orElse(ByteBuffer.allocate(0))
        .order(ByteOrder.nativeOrder());
  }

  /** Replaces the set of core events that this connection gets about a window. */
  public void selectEvents(int window, int mask) {
    Core.xcb_change_window_attributes(handle, window, EVENT_MASK_ATTRIBUTE, new int[] {mask});
  }

  /**
   * Takes the next event that has arrived and returns its type, or {@link #NO_EVENT}. Errors have
   * type 0.
   */
  public int nextEvent() {
    Pointer event = Core.xcb_poll_for_event(handle);
    if (event == null) {
      return NO_EVENT;
    }
    int type = event.getByte(0) & 0x7f;
    Libc.free(event);
    return type;
  }

  /** Takes the next event that has arrived, and returns its first 32 bytes. */
  public Optional<ByteBuffer> pollEvent() {
    Pointer event = Core.xcb_poll_for_event(handle);
    if (event == null) {
      return Optional.empty();
    }
    byte[] bytes = event.getByteArray(0, 32);
    Libc.free(event);
    return Optional.of(ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()));
  }

  /** Returns once the server has done all that was asked, and earlier events have arrived. */
  public boolean sync() {
    return reply(Core.xcb_get_input_focus(handle)).isPresent();
  }

  /** Returns a number that is the same for all windows created by one client connection. */
  public int ownerOf(int window) {
    return window & ~Core.xcb_get_setup(handle).getInt(16);
  }

  /**
   * Waits until an event arrives or the time is up. Call it only after {@link #nextEvent} has found
   * nothing, because it does not see events that XCB has already queued.
   */
  public void awaitEvents(long millis) {
    Core.xcb_flush(handle);
    Libc.poll(new int[] {Core.xcb_get_file_descriptor(handle), POLLIN}, 1, (int) millis);
  }

  /** Disconnects. The server then frees everything that this connection created. */
  @Override
  public void close() {
    Core.xcb_disconnect(handle);
  }
}
