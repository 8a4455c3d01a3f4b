package org.casement.platform.wayland.dbus;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions of GIO and GLib that this package calls. */
interface Gio extends Library {
  /** {@code GDBusMessageFilterFunction}. */
  interface Filter extends Callback {
    Pointer invoke(Pointer connection, Pointer message, boolean incoming, long data);
  }

  Gio GIO =
      Native.load("libgio-2.0.so.0", Gio.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));

  @Nullable Pointer g_dbus_connection_new_for_address_sync(
      String address, int flags, long observer, long cancellable, PointerByReference error);

  int g_dbus_connection_add_filter(Pointer connection, Filter filter, long data, long freeData);

  @Nullable Pointer g_dbus_connection_call_with_unix_fd_list_sync(
      Pointer connection,
      String name,
      String path,
      String interfaceName,
      String method,
      Pointer parameters,
      long replyType,
      int flags,
      int timeoutMillis,
      long descriptorsIn,
      PointerByReference descriptorsOut,
      long cancellable,
      PointerByReference error);

  boolean g_dbus_connection_close_sync(Pointer connection, long cancellable, long error);

  int g_dbus_message_get_message_type(Pointer message);

  String g_dbus_message_get_path(Pointer message);

  String g_dbus_message_get_member(Pointer message);

  @Nullable Pointer g_dbus_message_get_body(Pointer message);

  boolean g_dbus_error_strip_remote_error(Pointer error);

  int g_unix_fd_list_get(Pointer list, int index, long error);

  @Nullable Pointer g_variant_parse(
      String type, String text, long limit, long end, PointerByReference error);

  int g_variant_classify(Pointer value);

  long g_variant_n_children(Pointer value);

  Pointer g_variant_get_child_value(Pointer value, long index);

  String g_variant_get_type_string(Pointer value);

  String g_variant_get_string(Pointer value, long length);

  Pointer g_variant_get_data(Pointer value);

  void g_variant_unref(Pointer value);

  void g_error_free(Pointer error);

  Pointer g_object_ref(Pointer object);

  void g_object_unref(Pointer object);
}
