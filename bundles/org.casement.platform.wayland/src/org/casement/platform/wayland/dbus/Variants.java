package org.casement.platform.wayland.dbus;

import static java.util.stream.Collectors.joining;
import static org.casement.platform.wayland.dbus.Gio.GIO;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Converts between GVariant and Java. A structure or an array is a list, a dictionary is a map, and
 * a 32-bit number of either sign is an Integer.
 */
final class Variants {
  private Variants() {}

  /**
   * Returns a tuple, which the caller must unref. It goes by way of GVariant's text format, in
   * which the signature settles the type of each number and string.
   */
  static Pointer tuple(String signature, List<?> values) {
    String text =
        values.stream()
            .map(Variants::text)
            .collect(joining(",", "(", values.size() == 1 ? ",)" : ")"));
    var error = new PointerByReference();
    Pointer tuple = GIO.g_variant_parse("(" + signature + ")", text, 0, 0, error);
    if (tuple == null) {
      throw new IllegalArgumentException(signature + ": " + takeMessage(error));
    }
    return tuple;
  }

  static List<Object> children(Pointer container) {
    List<Object> children = new ArrayList<>();
    for (long i = 0, count = GIO.g_variant_n_children(container); i < count; i++) {
      Pointer child = GIO.g_variant_get_child_value(container, i);
      children.add(read(child));
      GIO.g_variant_unref(child);
    }
    return children;
  }

  /** Returns a GError's message, and frees the error. */
  static String takeMessage(PointerByReference reference) {
    Pointer error = reference.getValue();
    GIO.g_dbus_error_strip_remote_error(error);
    String message = error.getPointer(8).getString(0, "UTF-8");
    GIO.g_error_free(error);
    return message;
  }

  private static String text(Object value) {
    if (value instanceof String string) {
      return "'" + string.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Variants::text).collect(joining(",", "[", "]"));
    }
    if (value instanceof Map<?, ?> options) {
      return options.entrySet().stream()
          .map(option -> text(option.getKey()) + ":" + boxed(option.getValue()))
          .collect(joining(",", "{", "}"));
    }
    return value.toString();
  }

  /** Every number among the portal's options is unsigned. */
  private static String boxed(Object value) {
    return "<" + (value instanceof Integer ? "uint32 " : "") + text(value) + ">";
  }

  private static Object read(Pointer value) {
    return switch (GIO.g_variant_classify(value)) {
      case 's', 'o', 'g' -> GIO.g_variant_get_string(value, 0);
      case 'i', 'u', 'h' -> GIO.g_variant_get_data(value).getInt(0);
      case 'b' -> GIO.g_variant_get_data(value).getByte(0) != 0;
      case 'd' -> GIO.g_variant_get_data(value).getDouble(0);
      case 'v' -> children(value).get(0);
      case '(', '{' -> children(value);
      case 'a' ->
          GIO.g_variant_get_type_string(value).startsWith("a{") ? map(value) : children(value);
      // A newer portal may add values of types that nothing here asks for.
      default -> List.of();
    };
  }

  private static Map<Object, Object> map(Pointer dictionary) {
    Map<Object, Object> map = new HashMap<>();
    for (Object entry : children(dictionary)) {
      map.put(((List<?>) entry).get(0), ((List<?>) entry).get(1));
    }
    return map;
  }
}
