package org.casement.control;

import org.casement.platform.Input;

/** A key by the protocol's name for it, and the modifiers that are down. */
record Stroke(String name, int modifiers) {
  static Stroke ofCharacter(int codePoint, int modifiers) {
    return switch (codePoint) {
      case '\n' -> new Stroke("Enter", modifiers);
      case '\t' -> new Stroke("Tab", modifiers);
      default -> new Stroke("u" + Integer.toHexString(codePoint), modifiers);
    };
  }

  boolean pastes() {
    return KeyNames.keysymOf(name)
        .filter(keysym -> Shortcuts.pastes(new Input.Key(keysym, modifiers)))
        .isPresent();
  }
}
