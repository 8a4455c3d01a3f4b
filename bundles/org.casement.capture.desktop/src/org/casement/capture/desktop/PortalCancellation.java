package org.casement.capture.desktop;

import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Detects that the user has refused or stopped a screen cast in the desktop portal, which
 * webrtc-java does not report. It listens on the D-Bus connection that WebRTC uses, through the
 * current thread's {@link PortalLoop}.
 */
final class PortalCancellation implements AutoCloseable {
  /** GIO's {@code GDBusSignalCallback}. JNA needs it to be public. */
  public interface Signal extends Callback {
    void invoke(
        Pointer bus,
        String sender,
        String path,
        String interfaceName,
        String name,
        Pointer values,
        Pointer data);
  }

  private static final int SESSION_BUS = 2;

  private final NativeLibrary gio = NativeLibrary.getInstance("libgio-2.0.so.0");
  private final @Nullable Pointer bus =
      gio.getFunction("g_bus_get_sync").invokePointer(new Object[] {SESSION_BUS, 0L, 0L});
  private final Signal callback =
      (connection, sender, path, interfaceName, name, values, data) -> onSignal(name, values);
  private final List<Integer> subscriptions;
  private boolean received;

  PortalCancellation() {
    subscriptions =
        bus == null
            ? List.of()
            : List.of(subscribe(bus, "Request", "Response"), subscribe(bus, "Session", "Closed"));
  }

  /**
   * Returns whether a cancellation has arrived. It may concern another capture, so trust it only if
   * this one gives no frames.
   */
  boolean received() {
    return received;
  }

  void reset() {
    received = false;
  }

  @Override
  public void close() {
    if (bus != null) {
      subscriptions.forEach(
          id ->
              gio.getFunction("g_dbus_connection_signal_unsubscribe")
                  .invokeVoid(new Object[] {bus, id}));
      gio.getFunction("g_object_unref").invokeVoid(new Object[] {bus});
    }
  }

  private int subscribe(Pointer on, String interfaceName, String signal) {
    return gio.getFunction("g_dbus_connection_signal_subscribe")
        .invokeInt(
            new Object[] {
              on,
              "org.freedesktop.portal.Desktop",
              "org.freedesktop.portal." + interfaceName,
              signal,
              0L,
              0L,
              0,
              callback,
              0L,
              0L
            });
  }

  private void onSignal(String signal, Pointer values) {
    var response = new IntByReference(1);
    if (signal.equals("Response")) {
      gio.getFunction("g_variant_get_child").invokeVoid(new Object[] {values, 0L, "u", response});
    }
    received |= response.getValue() != 0;
  }
}
