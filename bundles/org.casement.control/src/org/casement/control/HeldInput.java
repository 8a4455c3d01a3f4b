package org.casement.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.casement.platform.Input;
import org.casement.platform.Input.Motion;

/**
 * Tracks the keys and buttons that a guest holds, and releases those that its keep-alives no longer
 * name. So nothing sticks if a signal is dropped, or the guest goes silent.
 */
final class HeldInput {
  /** Guests send a keep-alive twice a second, and a slow backend may take a second over it. */
  static final long TIMEOUT_MILLIS = 3_000;

  /** Further keys are released at once. */
  static final int MOST_KEYS = 32;

  /** When each held key is due for release. */
  private final Map<Integer, Long> keys = new LinkedHashMap<>();

  /** The same for buttons, once a keep-alive has named them. A guest of version 1 sends none. */
  private final Map<Integer, Long> buttons = new HashMap<>();

  /** The modifiers with which each held button was pressed. */
  private final Map<Integer, Integer> pressedWith = new HashMap<>();

  private Input.Pointer last = new Input.Pointer(Motion.MOVE, 0, 0, 0, 0);

  /** Returns the input that this line amounts to. */
  List<Input> accept(Input input, long now) {
    long due = now + TIMEOUT_MILLIS;
    if (input instanceof InputParser.Held held) {
      List<Input> released =
          release(key -> !held.keysyms().contains(key), each -> !held.buttons().contains(each));
      keys.replaceAll((key, before) -> due);
      pressedWith.keySet().forEach(button -> buttons.put(button, due));
      return released;
    }
    if (input instanceof Input.KeyDown down) {
      int keysym = down.key().keysym();
      if (keys.size() >= MOST_KEYS
          && !keys.containsKey(keysym)
          && KeyNames.modifierOf(keysym) == 0) {
        return List.of(down.key());
      }
      keys.put(keysym, due);
    } else if (input instanceof Input.KeyUp up) {
      keys.remove(up.keysym());
      return List.of(new Input.KeyUp(up.keysym(), up.modifiers() & heldModifiers()));
    } else if (input instanceof Input.Pointer pointer) {
      return List.of(track(pointer));
    }
    return List.of(input);
  }

  /** Returns the releases of what is overdue. */
  List<Input> expire(long now) {
    return release(
        key -> keys.getOrDefault(key, now) <= now,
        button -> buttons.getOrDefault(button, Long.MAX_VALUE) <= now);
  }

  private Input track(Input.Pointer pointer) {
    last = pointer;
    if (pointer.motion() == Motion.DOWN) {
      pressedWith.put(pointer.button(), pointer.modifiers());
    } else if (pointer.motion() == Motion.UP) {
      pressedWith.remove(pointer.button());
      buttons.remove(pointer.button());
    } else if (pointer.motion() == Motion.MOVE) {
      // A move must press no modifier that nothing would release. A guest of version 1 holds none,
      // and its drags keep those that they began with.
      int ofDrag = buttons.isEmpty() ? pressedWith.values().stream().reduce(0, (a, b) -> a | b) : 0;
      int modifiers = (pointer.modifiers() & heldModifiers()) | ofDrag;
      return new Input.Pointer(Motion.MOVE, pointer.x(), pointer.y(), 0, modifiers);
    }
    return pointer;
  }

  private List<Input> release(IntPredicate isKeyOver, IntPredicate isButtonOver) {
    List<Input> released = new ArrayList<>();
    for (int button : List.copyOf(pressedWith.keySet())) {
      if (isButtonOver.test(button)) {
        released.add(
            track(new Input.Pointer(Motion.UP, last.x(), last.y(), button, heldModifiers())));
      }
    }
    List<Integer> pressed = List.copyOf(keys.keySet());
    for (int i = pressed.size() - 1; i >= 0; i--) {
      if (isKeyOver.test(pressed.get(i))) {
        keys.remove(pressed.get(i));
        released.add(new Input.KeyUp(pressed.get(i), heldModifiers()));
      }
    }
    return released;
  }

  private int heldModifiers() {
    return keys.keySet().stream().mapToInt(KeyNames::modifierOf).sum();
  }
}
