package org.casement.control;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/**
 * Types characters, whatever the layouts at either end. One that the presenter's layout lacks is
 * put on a key that has no meaning, until the grant ends.
 */
final class Keyboard {
  /** A key, and whether it takes Shift to give the keysym. */
  record Stroke(int keycode, boolean shifted) {}

  private static final int FIRST_KEYCODE = 8;
  private static final int KEYCODES = 248;
  private static final int LOCK_STATE = 1 << 1;
  private static final int GROUP_STATE = 3 << 13;

  /** Shorter than a loan, since the presenter waits, and a wiped key types nothing wrong. */
  private static final long LAST_LOOK_MILLIS = 250;

  private final XConnection x;
  private final Loans loans = new Loans();
  private int[][] layout = {};
  private int held;

  Keyboard(XConnection x) {
    this.x = x;
    reread();
  }

  void reread() {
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
    loans.keepOnly(this::gives);
  }

  /** In the layout's first group. */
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

  /** Finds or borrows a key. */
  Optional<Stroke> prepare(int keysym) {
    Optional<Integer> lent = loans.keyFor(keysym);
    if (lent.isEmpty()) {
      boolean usable = !Keysyms.isCharacter(keysym) || (state() & GROUP_STATE) == 0;
      Optional<Stroke> own = usable ? find(keysym) : Optional.empty();
      if (own.isPresent()) {
        return own;
      }
      lent = spareKey().or(() -> loans.rested(now()));
      lent.ifPresent(keycode -> map(keycode, keysym));
    }
    lent.ifPresent(keycode -> loans.use(keycode, keysym, now()));
    return lent.map(keycode -> new Stroke(keycode, false));
  }

  /** Whether a character that got no key will get one by waiting. */
  boolean hasLoans() {
    return !loans.keys().isEmpty();
  }

  void type(Input.Key key, Stroke stroke) {
    boolean isCharacter = Keysyms.isCharacter(key.keysym()) && key.keysym() != ' ';
    boolean capsLock = isCharacter && (state() & LOCK_STATE) != 0;
    int before = held;
    if (capsLock) {
      find(Keysyms.CAPS_LOCK).ifPresent(this::tap);
    }
    hold(
        isCharacter
            ? (key.modifiers() & ~Input.SHIFT) | (stroke.shifted ? Input.SHIFT : 0)
            : key.modifiers());
    tap(stroke);
    hold(before);
    if (capsLock) {
      find(Keysyms.CAPS_LOCK).ifPresent(this::tap);
    }
  }

  /** Holds these modifiers, and no others. */
  void hold(int modifiers) {
    int[] keysyms = {Keysyms.SHIFT, Keysyms.CONTROL, Keysyms.ALT, Keysyms.SUPER};
    for (int i = 0; i < keysyms.length; i++) {
      boolean down = (modifiers >> i & 1) != 0;
      if (down != ((held >> i & 1) != 0)) {
        find(keysyms[i]).ifPresent(stroke -> XTest.key(x, stroke.keycode, down));
      }
    }
    held = modifiers;
  }

  void restore() {
    hold(0);
    x.sync();
    long due = loans.lastUse().map(at -> at + LAST_LOOK_MILLIS).orElse(now());
    while (now() < due) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(due - now()));
    }
    reread();
    loans.keys().forEach(keycode -> map(keycode, 0));
  }

  private Optional<Integer> spareKey() {
    return IntStream.range(1, layout.length)
        .filter(i -> Arrays.stream(layout[i]).allMatch(keysym -> keysym == 0))
        .mapToObj(i -> FIRST_KEYCODE + i)
        .filter(keycode -> !loans.keys().contains(keycode))
        .findFirst();
  }

  private boolean gives(int keycode, int keysym) {
    int row = keycode - FIRST_KEYCODE;
    return row < layout.length && Arrays.stream(layout[row]).anyMatch(each -> each == keysym);
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private void map(int keycode, int keysym) {
    Core.xcb_change_keyboard_mapping(x.handle, 1, keycode, 2, new int[] {keysym, keysym});
  }

  private void tap(Stroke stroke) {
    XTest.key(x, stroke.keycode, true);
    XTest.key(x, stroke.keycode, false);
  }

  private int state() {
    return x.reply(Core.xcb_query_pointer(x.handle, x.root))
        .map(reply -> (int) reply.getChar(24))
        .orElse(0);
  }
}
