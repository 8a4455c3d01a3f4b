package org.casement.control;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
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

  private record Loan(int keycode, long usedAt) {}

  private static final int FIRST_KEYCODE = 8;
  private static final int KEYCODES = 248;
  private static final int LOCK_STATE = 1 << 1;
  private static final int GROUP_STATE = 3 << 13;

  /**
   * A program looks a key up only when it gets to it, so a key must keep its meaning for a while.
   */
  private static final long LOAN_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private final XConnection x;
  private final Map<Integer, Loan> loans = new LinkedHashMap<>();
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

  /** Finds or borrows a key, which may take a moment. */
  Optional<Stroke> prepare(int keysym) {
    boolean firstGroup = (state() & GROUP_STATE) == 0;
    Optional<Stroke> own =
        loans.containsKey(keysym) || (Keysyms.isCharacter(keysym) && !firstGroup)
            ? Optional.empty()
            : find(keysym);
    return own.isPresent() ? own : borrow(keysym);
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
    for (Loan loan : loans.values()) {
      await(loan);
      map(loan.keycode, 0);
    }
  }

  private Optional<Stroke> borrow(int keysym) {
    Optional<Integer> keycode = Optional.ofNullable(loans.remove(keysym)).map(Loan::keycode);
    if (keycode.isEmpty()) {
      keycode = spareKey().or(this::oldestLoan);
      keycode.ifPresent(spare -> map(spare, keysym));
    }
    keycode.ifPresent(spare -> loans.put(keysym, new Loan(spare, System.nanoTime())));
    return keycode.map(spare -> new Stroke(spare, false));
  }

  private Optional<Integer> spareKey() {
    return IntStream.range(1, layout.length)
        .filter(i -> Arrays.stream(layout[i]).allMatch(keysym -> keysym == 0))
        .mapToObj(i -> FIRST_KEYCODE + i)
        .filter(keycode -> loans.values().stream().noneMatch(loan -> loan.keycode == keycode))
        .findFirst();
  }

  private Optional<Integer> oldestLoan() {
    Optional<Loan> oldest = loans.keySet().stream().findFirst().map(loans::remove);
    oldest.ifPresent(Keyboard::await);
    return oldest.map(Loan::keycode);
  }

  private static void await(Loan loan) {
    while (System.nanoTime() - loan.usedAt < LOAN_NANOS) {
      LockSupport.parkNanos(loan.usedAt + LOAN_NANOS - System.nanoTime());
    }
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
