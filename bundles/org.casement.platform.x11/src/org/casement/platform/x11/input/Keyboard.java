package org.casement.platform.x11.input;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.casement.platform.Input;
import org.casement.screens.control.HeldKeys;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/**
 * Types the guest's characters, whatever the keyboard layouts at either end. A character that the
 * presenter's layout lacks is mapped to an unused keycode until the grant ends.
 */
final class Keyboard {
  /** A keycode, and whether Shift is needed for it to produce the wanted keysym. */
  record Stroke(int keycode, boolean shifted) {}

  static final int CONTROL = 0xffe3;
  static final int ALT = 0xffe9;

  private static final int CAPS_LOCK = 0xffe5;
  private static final int FIRST_KEYCODE = 8;
  private static final int KEYCODES = 248;
  private static final int LOCK_STATE = 1 << 1;
  private static final int GROUP_STATE = 3 << 13;

  /**
   * How long programs get to read the last remapped key before the layout is restored. It is
   * shorter than {@link RemappedKeys#HOLD_MILLIS}, because the presenter is waiting, and a key with
   * no mapping types nothing rather than something wrong.
   */
  private static final long RESTORE_DELAY_MILLIS = 250;

  private final XConnection x;
  private final RemappedKeys remapped = new RemappedKeys();

  /**
   * The keycode with which each modifier was pressed, as the layout may change while it is down.
   */
  private final int[] modifierKeys = new int[HeldKeys.MODIFIER_KEYS.size()];

  private int[][] layout = {};
  private int heldModifiers;

  Keyboard(XConnection x) {
    this.x = x;
    reloadLayout();
  }

  void reloadLayout() {
    layout =
        x.reply(Core.xcb_get_keyboard_mapping(x.handle, FIRST_KEYCODE, KEYCODES))
            .map(
                reply -> {
                  IntBuffer all = reply.position(32).asIntBuffer();
                  int[][] rows = new int[KEYCODES][Byte.toUnsignedInt(reply.get(1))];
                  Arrays.stream(rows).forEach(all::get);
                  return rows;
                })
            .orElse(new int[0][]);
    remapped.retainValid(this::produces);
  }

  /** Finds the key that produces a keysym in the layout's first XKB group. */
  Optional<Stroke> find(int keysym) {
    return IntStream.range(0, 2)
        .boxed()
        .flatMap(
            level ->
                IntStream.range(0, layout.length)
                    .filter(i -> level < layout[i].length && layout[i][level] == keysym)
                    .mapToObj(i -> new Stroke(FIRST_KEYCODE + i, level == 1)))
        .findFirst();
  }

  /**
   * Returns a key for the keysym, and remaps one if the layout has none. Returns empty if no key is
   * free.
   */
  Optional<Stroke> prepare(Input.Key key) {
    int keysym = key.keysym();
    Optional<Integer> keycodeInUse = remapped.keyFor(keysym);
    if (keycodeInUse.isEmpty()) {
      boolean usable = key.character().isEmpty() || (modifierState() & GROUP_STATE) == 0;
      Optional<Stroke> inLayout = usable ? find(keysym) : Optional.empty();
      if (inLayout.isPresent()) {
        return inLayout;
      }
      keycodeInUse = spareKey().or(() -> remapped.reusableKey(now()));
      keycodeInUse.ifPresent(keycode -> map(keycode, keysym));
    }
    keycodeInUse.ifPresent(keycode -> remapped.use(keycode, keysym, now()));
    return keycodeInUse.map(keycode -> new Stroke(keycode, false));
  }

  /**
   * Returns whether any key is remapped. If so, one will become free for a character that {@link
   * #prepare} has refused.
   */
  boolean hasRemappedKeys() {
    return !remapped.keys().isEmpty();
  }

  /**
   * Runs a key's events with the modifiers under which it gives the guest's character.
   *
   * @param keepsShift whether to leave Shift as the guest has it, whatever the key then gives
   */
  void type(Input.Key key, Stroke stroke, boolean keepsShift, Runnable events) {
    boolean isCharacter = key.character().isPresent() && key.keysym() != ' ';
    boolean capsLock = isCharacter && (modifierState() & LOCK_STATE) != 0;
    int before = heldModifiers;
    if (capsLock) {
      find(CAPS_LOCK).ifPresent(this::tap);
    }
    hold(
        isCharacter && !keepsShift
            ? (key.modifiers() & ~Input.SHIFT) | (stroke.shifted ? Input.SHIFT : 0)
            : key.modifiers());
    events.run();
    hold(before);
    if (capsLock) {
      find(CAPS_LOCK).ifPresent(this::tap);
    }
  }

  /** Presses and releases modifier keys so that exactly these are down. */
  void hold(int modifiers) {
    for (int i = 0; i < HeldKeys.MODIFIER_KEYS.size(); i++) {
      boolean down = (modifiers >> i & 1) != 0;
      if (down && (heldModifiers >> i & 1) == 0) {
        modifierKeys[i] = find(HeldKeys.MODIFIER_KEYS.get(i)).map(Stroke::keycode).orElse(0);
      }
      if (down != ((heldModifiers >> i & 1) != 0) && modifierKeys[i] != 0) {
        XTest.key(x, modifierKeys[i], down);
      }
    }
    heldModifiers = modifiers;
  }

  /** Releases the modifiers, and undoes the remappings. */
  void restore() {
    hold(0);
    x.sync();
    long due = remapped.lastUse().map(at -> at + RESTORE_DELAY_MILLIS).orElse(now());
    while (now() < due) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(due - now()));
    }
    reloadLayout();
    remapped.keys().forEach(keycode -> map(keycode, 0));
  }

  private Optional<Integer> spareKey() {
    return IntStream.range(1, layout.length)
        .filter(i -> Arrays.stream(layout[i]).allMatch(keysym -> keysym == 0))
        .mapToObj(i -> FIRST_KEYCODE + i)
        .filter(keycode -> !remapped.keys().contains(keycode))
        .findFirst();
  }

  private boolean produces(int keycode, int keysym) {
    int row = keycode - FIRST_KEYCODE;
    return row < layout.length && Arrays.stream(layout[row]).anyMatch(each -> each == keysym);
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private void map(int keycode, int keysym) {
    Core.xcb_change_keyboard_mapping(x.handle, 1, keycode, 2, new int[] {keysym, keysym});
  }

  void tap(Stroke stroke) {
    XTest.key(x, stroke.keycode, true);
    XTest.key(x, stroke.keycode, false);
  }

  private int modifierState() {
    return x.reply(Core.xcb_query_pointer(x.handle, x.root))
        .map(reply -> (int) reply.getChar(24))
        .orElse(0);
  }
}
