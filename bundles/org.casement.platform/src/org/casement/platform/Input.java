package org.casement.platform;

import java.util.OptionalInt;

/** One mouse or keyboard event from a guest. Later versions may add kinds; ignore unknown ones. */
public interface Input {
  /** Coordinates are fractions of the picture's size, multiplied by this. */
  int SCALE = 65_536;

  int SHIFT = 1;
  int CONTROL = 2;
  int ALT = 4;
  int META = 8;

  /** Returns the sum of the modifiers that are down during the event. */
  int modifiers();

  /** What happens once the pointer has moved to the event's position. */
  enum Motion {
    MOVE,
    DOWN,
    UP,
    WHEEL
  }

  /**
   * A mouse event.
   *
   * @param button 1 to 3 are the primary, middle and secondary buttons, as programs must see them
   *     even if the presenter's mouse is left-handed. 4 to 7 are one step of the wheel up, down,
   *     left and right
   */
  record Pointer(Motion motion, int x, int y, int button, int modifiers) implements Input {
    /** Returns the column of the pixel that is meant, in a picture of this width. */
    public int xIn(int width) {
      return (int) ((long) x * width / SCALE);
    }

    /** Returns the row of the pixel that is meant, in a picture of this height. */
    public int yIn(int height) {
      return (int) ((long) y * height / SCALE);
    }
  }

  /**
   * A key press with an immediate release, so that no key can stick. Auto-repeat comes from the
   * guest's own keyboard.
   *
   * @param keysym an X11 keysym, as VNC and the desktop portal also use: a character, F1 to F12, an
   *     arrow, or one of BackSpace, Tab, Return, Escape, Home, End, Page_Up, Page_Down, Insert,
   *     Delete and Menu
   */
  record Key(int keysym, int modifiers) implements Input {
    private static final int UNICODE = 0x1000000;

    /** Returns the key that types a character. */
    public static Key ofCharacter(int codePoint, int modifiers) {
      return new Key(codePoint <= 0xff ? codePoint : UNICODE + codePoint, modifiers);
    }

    /**
     * Returns the code point that the key types, whatever the presenter's layout and Caps Lock, or
     * empty for a key that is no character.
     */
    public OptionalInt character() {
      if (keysym <= 0xff) {
        return OptionalInt.of(keysym);
      }
      return keysym >= UNICODE ? OptionalInt.of(keysym - UNICODE) : OptionalInt.empty();
    }
  }

  /**
   * Presses a key and leaves it down, until its {@link KeyUp}. Only an injector that {@link
   * InputInjector#holdsKeys holds keys} gets one.
   *
   * <p>A second press of a key that is down is the guest's auto-repeat, and must type once more. A
   * key must not repeat by itself where the desktop can prevent that, because a release that the
   * network delays would then type letters that the guest never did. Where the desktop cannot, its
   * own repeats stand in for the guest's. Programs must not see the key go up between repeats.
   *
   * @param key as in {@link Key}, or one of {@link #SHIFT_KEY}, {@link #CONTROL_KEY}, {@link
   *     #ALT_KEY} and {@link #META_KEY}. Such a modifier stays down until its release, or until an
   *     event whose {@link #modifiers} lack it. The injector may lift it for a moment to type a
   *     character
   * @since 1.2
   */
  record KeyDown(Key key) implements Input {
    public static final int SHIFT_KEY = 0xffe1;
    public static final int CONTROL_KEY = 0xffe3;
    public static final int ALT_KEY = 0xffe9;
    public static final int META_KEY = 0xffeb;

    @Override
    public int modifiers() {
      return key.modifiers();
    }
  }

  /**
   * Releases the key that a {@link KeyDown} with this keysym has pressed, wherever the focus is by
   * now. It does nothing if that key is not down.
   *
   * @param modifiers those that stay down
   * @since 1.2
   */
  record KeyUp(int keysym, int modifiers) implements Input {}
}
