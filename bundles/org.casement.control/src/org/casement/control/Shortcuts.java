package org.casement.control;

import org.casement.platform.Input;

/** Recognises the shortcuts with which programs use the clipboard. Terminals add Shift to them. */
final class Shortcuts {
  private Shortcuts() {}

  static boolean pastes(Input.Key key) {
    return isControlWith(key, 'v') || (key.keysym() == KeyNames.INSERT && has(key, Input.SHIFT));
  }

  /** Cutting counts as copying. */
  static boolean copies(Input.Key key) {
    return isControlWith(key, 'c')
        || isControlWith(key, 'x')
        || (key.keysym() == KeyNames.INSERT && key.modifiers() == Input.CONTROL)
        || (key.keysym() == KeyNames.DELETE && key.modifiers() == Input.SHIFT);
  }

  private static boolean isControlWith(Input.Key key, char letter) {
    return has(key, Input.CONTROL)
        && (key.keysym() == letter || key.keysym() == Character.toUpperCase(letter));
  }

  private static boolean has(Input.Key key, int modifier) {
    return (key.modifiers() & modifier) != 0;
  }
}
