package org.casement.platform.windows.input;

import java.util.HashSet;
import java.util.Set;

/**
 * Recognises Ctrl+Alt+End among the presenter's own keys. Windows' key state will not do, because a
 * guest's shortcut releases Ctrl while the presenter holds it.
 */
final class RevokeChord {
  static final String NAME = "Ctrl+Alt+End";

  private final Set<Integer> down = new HashSet<>();

  /** Returns whether this key completes the chord. */
  boolean accept(int virtualKey, boolean pressed, boolean fromGuest) {
    if (fromGuest) {
      return false;
    }
    if (!pressed) {
      down.remove(virtualKey);
      return false;
    }
    down.add(virtualKey);
    return virtualKey == Keyboard.VK_END
        && isEitherDown(Keyboard.VK_LEFT_CONTROL)
        && isEitherDown(Keyboard.VK_LEFT_ALT);
  }

  private boolean isEitherDown(int leftKey) {
    return down.contains(leftKey) || down.contains(leftKey + 1);
  }
}
