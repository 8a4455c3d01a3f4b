package org.casement.capture.desktop;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/**
 * Runs a GLib main context on the current thread. WebRTC needs one to receive messages from
 * Wayland's desktop portal, but does not run it. GTK's own context runs only in the workbench, and
 * only on the UI thread.
 */
final class PortalLoop implements AutoCloseable {
  final PortalCancellation cancellation;

  private final NativeLibrary glib = NativeLibrary.getInstance("libglib-2.0.so.0");
  private final Pointer context =
      glib.getFunction("g_main_context_new").invokePointer(new Object[0]);

  PortalLoop() {
    call("g_main_context_push_thread_default");
    cancellation = new PortalCancellation();
  }

  /** Dispatches the messages that have arrived, without waiting. */
  void dispatch() {
    while (glib.getFunction("g_main_context_pending").invokeInt(new Object[] {context}) != 0) {
      glib.getFunction("g_main_context_iteration").invokeInt(new Object[] {context, 0});
    }
  }

  @Override
  public void close() {
    cancellation.close();
    dispatch();
    call("g_main_context_pop_thread_default");
    call("g_main_context_unref");
  }

  private void call(String function) {
    glib.getFunction(function).invokeVoid(new Object[] {context});
  }
}
