package org.casement.workbench.capture;

import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;

/** Calls SWT's bindings of the platform. That takes reflection, as other platforms lack them. */
final class SwtInternals {
  private SwtInternals() {}

  static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("org.eclipse.swt.internal." + name, true, SWT.class.getClassLoader());
  }

  static long handleOf(Control control) throws ReflectiveOperationException {
    return control.getClass().getField("handle").getLong(control);
  }

  static Object call(String type, String function, Object... arguments)
      throws ReflectiveOperationException {
    Class<?>[] types =
        Arrays.stream(arguments)
            .map(
                each ->
                    each instanceof Long
                        ? long.class
                        : each instanceof Integer ? int.class : each.getClass())
            .toArray(Class<?>[]::new);
    return type(type).getMethod(function, types).invoke(null, arguments);
  }
}
