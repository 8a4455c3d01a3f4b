package org.casement.control;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.platform.Input;
import org.eclipse.swt.SWT;

/** Reads SWT's mouse and key events, and passes them to a {@link GuestInput}. */
final class SwtInput {
  private static final Map<Integer, String> KEYS =
      Map.ofEntries(
          Map.entry((int) SWT.BS, "Backspace"),
          Map.entry((int) SWT.TAB, "Tab"),
          Map.entry((int) SWT.CR, "Enter"),
          Map.entry(SWT.KEYPAD_CR, "Enter"),
          Map.entry((int) SWT.ESC, "Escape"),
          Map.entry((int) SWT.DEL, "Delete"),
          Map.entry(SWT.HOME, "Home"),
          Map.entry(SWT.END, "End"),
          Map.entry(SWT.ARROW_LEFT, "ArrowLeft"),
          Map.entry(SWT.ARROW_UP, "ArrowUp"),
          Map.entry(SWT.ARROW_RIGHT, "ArrowRight"),
          Map.entry(SWT.ARROW_DOWN, "ArrowDown"),
          Map.entry(SWT.PAGE_UP, "PageUp"),
          Map.entry(SWT.PAGE_DOWN, "PageDown"),
          Map.entry(SWT.INSERT, "Insert"));

  private final GuestInput input;
  private final boolean isMac;
  private final Consumer<Stroke> paste;

  /** SWT gives a character beyond 16 bits as two events. */
  private char highSurrogate;

  /**
   * @param paste gets the shortcuts that paste, in place of {@code input}
   */
  SwtInput(GuestInput input, boolean isMac, Consumer<Stroke> paste) {
    this.input = input;
    this.isMac = isMac;
    this.paste = paste;
  }

  /** The arguments are the event's fields. Its mask is of the moment before the key. */
  void keyDown(int code, char character, int mask) {
    if (isModifier(code)) {
      // A Mac's Option only chooses characters.
      input.modifiersChanged(modifiersOf(mask | code), !(isMac && code == SWT.ALT));
      return;
    }
    int codePoint =
        Character.isSurrogatePair(highSurrogate, character)
            ? Character.toCodePoint(highSurrogate, character)
            : character;
    highSurrogate = character;
    Stroke stroke = strokeOf(code, codePoint, modifiersOf(mask)).orElse(null);
    if (stroke == null) {
      return;
    }
    // An input method's text has no release of its own, and a Mac reports none under Command.
    boolean isComposed = isPrintable(codePoint) && (codePoint > '~' || !isPrintable(code));
    if (stroke.pastes()) {
      paste.accept(stroke);
    } else if ((isComposed && Character.toLowerCase(codePoint) != code)
        || (mask & SWT.COMMAND) != 0) {
      input.tap(stroke);
    } else {
      input.press(code, stroke);
    }
  }

  void keyUp(int code, int mask) {
    if (code == SWT.COMMAND) {
      input.releaseKeys();
    } else if (isModifier(code)) {
      input.modifiersChanged(modifiersOf(mask & ~code), false);
    } else {
      input.release(code);
    }
  }

  /**
   * @param button the event's button, or for the wheel its count
   * @param x the position as a fraction of the picture's width
   */
  void pointer(int type, int button, int mask, double x, double y) {
    String at = toScale(x) + " " + toScale(y);
    boolean inside = Math.min(x, y) >= 0 && Math.max(x, y) < 1;
    int modifiers = modifiersOf(mask);
    if (type == SWT.MouseUp && button <= 3) {
      input.pointer("up", at, button, modifiers);
    } else if (inside && type == SWT.MouseDown && button <= 3) {
      input.pointer("down", at, button, modifiers);
    } else if (inside && type == SWT.MouseMove) {
      input.pointer("move", at, 0, modifiers);
    } else if (inside && type == SWT.MouseVerticalWheel) {
      input.pointer("wheel", at, button > 0 ? 4 : 5, modifiers);
    }
  }

  private Optional<Stroke> strokeOf(int code, int codePoint, int modifiers) {
    if (isPrintable(codePoint)) {
      // AltGr, which Windows reports as Ctrl and Alt, and a Mac's Option only choose the character.
      int choosing = isMac ? Input.ALT : Input.CONTROL | Input.ALT;
      boolean chosen =
          (modifiers & ~Input.SHIFT) == choosing && Character.toLowerCase(codePoint) != code;
      if (chosen || modifiers <= Input.SHIFT || code < 'a' || code > 'z') {
        return Optional.of(Stroke.ofCharacter(codePoint, chosen ? 0 : modifiers));
      }
    }
    if (KEYS.containsKey(code)) {
      return Optional.of(new Stroke(KEYS.get(code), modifiers));
    }
    if (code >= SWT.F1 && code <= SWT.F12) {
      return Optional.of(new Stroke("F" + (code - SWT.F1 + 1), modifiers));
    }
    // A shortcut uses the key's Latin letter. With Ctrl, SWT gives a control character for it.
    int letter = (modifiers & Input.SHIFT) != 0 ? Character.toUpperCase(code) : code;
    return modifiers > Input.SHIFT && isPrintable(code)
        ? Optional.of(Stroke.ofCharacter(letter, modifiers))
        : Optional.empty();
  }

  private static boolean isPrintable(int codePoint) {
    return Character.isValidCodePoint(codePoint)
        && !Character.isISOControl(codePoint)
        && Character.getType(codePoint) != Character.SURROGATE;
  }

  private static boolean isModifier(int code) {
    return code == SWT.SHIFT || code == SWT.CTRL || code == SWT.ALT || code == SWT.COMMAND;
  }

  /** A Mac's Command is sent as Ctrl. */
  private static int modifiersOf(int mask) {
    return ((mask & SWT.SHIFT) != 0 ? Input.SHIFT : 0)
        | ((mask & (SWT.CTRL | SWT.COMMAND)) != 0 ? Input.CONTROL : 0)
        | ((mask & SWT.ALT) != 0 ? Input.ALT : 0);
  }

  private static int toScale(double fraction) {
    return (int) Math.max(0, Math.min(Input.SCALE - 1, fraction * Input.SCALE));
  }
}
