package org.casement.capture.x11;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.x11.Native.C;
import org.casement.capture.x11.Native.Core;

/**
 * A connection to the X server, for one thread at a time. Replies come as they are on the wire, so
 * offsets into them are those of the X11 protocol's encoding.
 */
final class XConnection implements AutoCloseable {
  static final int NO_EVENT = -1;
  private static final int POLLIN = 1;

  final Pointer handle;
  final int root;
  private final Map<String, Integer> atoms = new HashMap<>();
  private final PointerByReference error = new PointerByReference();

  XConnection(String display) throws CaptureException {
    var screen = new IntByReference();
    handle = Core.xcb_connect(display, screen);
    if (Core.xcb_connection_has_error(handle) != 0) {
      Core.xcb_disconnect(handle);
      throw new CaptureException(
          "The display "
              + display
              + " cannot be opened; run Casement inside your desktop session.");
    }
    root = rootOf(Core.xcb_get_setup(handle), screen.getValue());
  }

  /** Empty if the server answered with an error, or is gone. */
  Optional<ByteBuffer> reply(int request) {
    error.setValue(null);
    Pointer reply = Core.xcb_wait_for_reply(handle, request, error);
    if (reply == null) {
      C.free(error.getValue());
      return Optional.empty();
    }
    byte[] bytes = reply.getByteArray(0, 32 + 4 * reply.getInt(4));
    C.free(reply);
    return Optional.of(ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()));
  }

  /** For a request whose name ends in {@code _checked}. */
  boolean succeeds(int request) {
    Pointer failure = Core.xcb_request_check(handle, request);
    C.free(failure);
    return failure == null && isAlive();
  }

  boolean isAlive() {
    return Core.xcb_connection_has_error(handle) == 0;
  }

  int newId() {
    return Core.xcb_generate_id(handle);
  }

  /** The type of the extension's first event, if the server has the extension. */
  Optional<Integer> extension(String name) {
    return reply(Core.xcb_query_extension(handle, name.length(), name))
        .filter(reply -> reply.get(8) != 0)
        .map(reply -> Byte.toUnsignedInt(reply.get(10)));
  }

  int requireExtension(String name) throws CaptureException {
    return extension(name)
        .orElseThrow(
            () ->
                new CaptureException(
                    "The X server lacks the extension " + name + "; enable it in the server."));
  }

  int atom(String name) {
    return atoms.computeIfAbsent(
        name,
        key ->
            reply(Core.xcb_intern_atom(handle, 0, key.length(), key))
                .map(r -> r.getInt(8))
                .orElse(0));
  }

  /** A property's value, which is empty if it is not set. */
  ByteBuffer property(int window, String name) {
    return reply(Core.xcb_get_property(handle, 0, window, atom(name), 0, 0, 4096))
        .map(reply -> reply.slice(32, reply.getInt(16) * reply.get(1) / 8))
        .orElse(ByteBuffer.allocate(0))
        .order(ByteOrder.nativeOrder());
  }

  /** The type of the next event that has arrived, or {@link #NO_EVENT}. Errors have type 0. */
  int nextEvent() {
    Pointer event = Core.xcb_poll_for_event(handle);
    if (event == null) {
      return NO_EVENT;
    }
    int type = event.getByte(0) & 0x7f;
    C.free(event);
    return type;
  }

  /** Call it only after {@link #nextEvent} has found nothing. */
  void awaitEvents(long millis) {
    Core.xcb_flush(handle);
    C.poll(new int[] {Core.xcb_get_file_descriptor(handle), POLLIN}, 1, (int) millis);
  }

  /** The server frees everything that the connection made. */
  @Override
  public void close() {
    Core.xcb_disconnect(handle);
  }

  /** Walks the setup block: vendor, pixmap formats, then screens with their depths and visuals. */
  private static int rootOf(Pointer setup, int screen) {
    long at = 40 + (setup.getShort(24) + 3 & ~3) + 8L * Byte.toUnsignedInt(setup.getByte(29));
    for (int i = 0; i < screen; i++) {
      int depths = Byte.toUnsignedInt(setup.getByte(at + 39));
      at += 40;
      for (int depth = 0; depth < depths; depth++) {
        at += 8 + 24L * Short.toUnsignedInt(setup.getShort(at + 2));
      }
    }
    return setup.getInt(at);
  }
}
