package org.casement.control;

import java.util.Optional;
import org.casement.platform.Input;

/** Withholds the input on which the desktop itself would act, rather than the shared program. */
final class InputPolicy {
  private InputPolicy() {}

  /**
   * Returns what may be injected of this input.
   *
   * @param confined whether only a part of the desktop is shared
   */
  static Optional<Input> allowed(Input input, boolean confined) {
    if (input instanceof Input.Key key && isReserved(key, confined)) {
      return Optional.empty();
    }
    // Window managers move and shade windows on a click with Alt or Super.
    if (input instanceof Input.Pointer pointer && confined) {
      int modifiers = pointer.modifiers() & (Input.SHIFT | Input.CONTROL);
      return Optional.of(
          new Input.Pointer(
              pointer.motion(), pointer.x(), pointer.y(), pointer.button(), modifiers));
    }
    return Optional.of(input);
  }

  /** Keys that switch consoles or end the session are reserved even if all is shared. */
  private static boolean isReserved(Input.Key key, boolean confined) {
    int keysym = key.keysym();
    boolean control = (key.modifiers() & Input.CONTROL) != 0;
    boolean alt = (key.modifiers() & Input.ALT) != 0;
    boolean function = KeyNames.isFunctionKey(keysym);
    if (control && alt) {
      return confined || (key.character().isEmpty() && !KeyNames.isArrow(keysym));
    }
    return confined
        && ((key.modifiers() & Input.META) != 0
            || (control && (keysym == KeyNames.ESCAPE || function))
            || (alt
                && (function
                    || keysym == KeyNames.TAB
                    || keysym == KeyNames.ESCAPE
                    || keysym == ' '
                    || keysym == '`')));
  }
}
