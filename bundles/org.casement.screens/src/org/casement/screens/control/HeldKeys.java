package org.casement.screens.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.platform.Input;

/**
 * The keys and modifiers that a guest holds down between events.
 *
 * @param <K> a key of the presenter's keyboard. Several keysyms may name one, as w and W do
 */
public final class HeldKeys<K> {
  /** The keysym of each modifier, in the order of {@link Input}'s bits. */
  public static final List<Integer> MODIFIER_KEYS =
      List.of(
          Input.KeyDown.SHIFT_KEY,
          Input.KeyDown.CONTROL_KEY,
          Input.KeyDown.ALT_KEY,
          Input.KeyDown.META_KEY);

  private static final int OLDER_KEYSYMS = 4;

  private record Press<K>(K key, boolean withShift) {}

  private final Map<Integer, Press<K>> byKeysym = new LinkedHashMap<>();
  private int byKey;
  private int byDrag;

  /** Returns the modifier's bit, or 0 for any other key. */
  public static int modifierOf(int keysym) {
    int index = MODIFIER_KEYS.indexOf(keysym);
    return index < 0 ? 0 : 1 << index;
  }

  /** Returns the modifiers that stay down between events. */
  public int modifiers() {
    return byKey | byDrag;
  }

  /** Forgets the modifiers that an event releases or lacks. Call it first, for every event. */
  public void follow(Input input) {
    int kept = input.modifiers();
    if (input instanceof Input.KeyUp up) {
      kept &= ~modifierOf(up.keysym());
    } else if (input instanceof Input.KeyDown down) {
      kept |= modifierOf(down.key().keysym());
    }
    byKey &= kept;
    byDrag &= kept;
  }

  public void pressModifier(int keysym) {
    byKey |= modifierOf(keysym);
  }

  /** Sets the modifiers of a drag, which stay down with no press of their own. */
  public void drag(int modifiers) {
    byDrag = modifiers;
  }

  public void press(Input.Key pressed, K key) {
    // A key has few keysyms, but one that is remapped again and again would collect them.
    byKeysym.entrySet().stream()
        .filter(each -> each.getValue().key.equals(key))
        .map(Map.Entry::getKey)
        .skip(OLDER_KEYSYMS)
        .toList()
        .forEach(byKeysym::remove);
    byKeysym.putIfAbsent(pressed.keysym(), new Press<>(key, hasShift(pressed)));
  }

  /** Returns the key that is down for a keysym, even if the layout has changed since. */
  public Optional<K> keyOf(int keysym) {
    return Optional.ofNullable(byKeysym.get(keysym)).map(Press::key);
  }

  public boolean isDown(K key) {
    return keys().contains(key);
  }

  /**
   * Returns whether this repeats a key since whose press Shift has gone down or up. The guest then
   * means the key rather than its first character, so Shift must stay as it is.
   */
  public boolean shiftHasChanged(Input.Key repeat) {
    Press<K> first = byKeysym.get(repeat.keysym());
    return first != null && first.withShift != hasShift(repeat);
  }

  public List<K> keys() {
    return byKeysym.values().stream().map(Press::key).distinct().toList();
  }

  /** Returns whether no key is down, leaving aside the modifiers of a drag. */
  public boolean isEmpty() {
    return byKeysym.isEmpty() && byKey == 0;
  }

  /** Returns the key to release for a keysym, if it is down. */
  public Optional<K> release(int keysym) {
    Optional<K> key = keyOf(keysym);
    key.ifPresent(this::forget);
    return key;
  }

  public void forget(K key) {
    byKeysym.values().removeIf(press -> press.key.equals(key));
  }

  /** Returns the keys to release, and forgets all modifiers but those of a drag. */
  public List<K> releaseAll() {
    List<K> keys = keys();
    byKeysym.clear();
    byKey = 0;
    return keys;
  }

  private static boolean hasShift(Input.Key key) {
    return (key.modifiers() & Input.SHIFT) != 0;
  }
}
