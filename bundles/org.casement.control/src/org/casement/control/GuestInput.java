package org.casement.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.casement.platform.Input;

/**
 * Turns a workbench guest's keys and buttons into presses and releases, and remembers what is down
 * at the presenter's end. The viewer's {@code HeldInput} does the same.
 *
 * <p>Alt goes down only with the next input, because it also starts shortcuts that the guest's own
 * desktop takes. The presenter would see it tapped alone, which opens menus.
 */
final class GuestInput {
  /** How often {@link #keepAlive} must be called. */
  static final int KEEP_ALIVE_MILLIS = 500;

  private final Consumer<String> send;
  private final boolean canHold;

  /** The names under which each physical key is down. Shift changes the name of a repeat. */
  private final Map<Integer, Set<String>> keys = new LinkedHashMap<>();

  private final Set<Integer> buttons = new TreeSet<>();
  private String position = "0 0";
  private int modifiers;

  /** While Alt is down alone and not sent, the keep-alives since. Otherwise -1. */
  private int loneAlt = -1;

  private boolean mustConfirm;

  /** Without {@code canHold}, the presenter is of version 1, and a press includes its release. */
  GuestInput(Consumer<String> send, boolean canHold) {
    this.send = send;
    this.canHold = canHold;
  }

  /** A modifier key has gone down or up, and these are down now. */
  void modifiersChanged(int down, boolean pressed) {
    if (!pressed && down == 0 && loneAlt >= 0) {
      setModifiers(Input.ALT);
    }
    loneAlt = pressed && down == Input.ALT && modifiers != Input.ALT ? Math.max(0, loneAlt) : -1;
    setModifiers(down & (modifiers | Input.SHIFT | Input.CONTROL));
  }

  void press(int code, Stroke stroke) {
    if (!canHold) {
      tap(stroke);
      return;
    }
    loneAlt = -1;
    setModifiers(stroke.modifiers());
    keys.computeIfAbsent(code, any -> new LinkedHashSet<>()).add(stroke.name());
    mustConfirm = true;
    send.accept("keydown " + stroke.name() + " " + stroke.modifiers());
  }

  void release(int code) {
    Set<String> names = keys.getOrDefault(code, Set.of());
    keys.remove(code);
    for (String name : names) {
      if (keys.values().stream().noneMatch(others -> others.contains(name))) {
        send.accept("keyup " + name + " " + modifiers);
      }
    }
  }

  void tap(Stroke stroke) {
    tap("key", stroke);
  }

  /** Presses a key and releases it. The modifiers that are held stay down, if it has them. */
  void tap(String verb, Stroke stroke) {
    loneAlt = -1;
    int modifier = KeyNames.MODIFIERS.indexOf(stroke.name());
    if (modifier < 0) {
      setModifiers(modifiers & stroke.modifiers());
      send.accept(verb + " " + stroke.name() + " " + stroke.modifiers());
    } else {
      setModifiers(1 << modifier);
      setModifiers(0);
    }
  }

  /**
   * @param at the position, as the protocol writes it
   */
  void pointer(String motion, String at, int button, int down) {
    position = at;
    loneAlt = -1;
    setModifiers(down);
    send.accept(motion + " " + at + " " + button + " " + down);
    if (motion.equals("down")) {
      buttons.add(button);
      sendHeld();
    } else if (motion.equals("up")) {
      buttons.remove(button);
    }
  }

  void releaseKeys() {
    loneAlt = -1;
    List.copyOf(keys.keySet()).forEach(this::release);
    setModifiers(0);
  }

  void releaseAll() {
    List.copyOf(buttons).forEach(button -> pointer("up", position, button, modifiers));
    releaseKeys();
  }

  /** Names all that is held. It does so once more afterwards, in case a release was dropped. */
  void keepAlive() {
    if (loneAlt >= 0 && ++loneAlt > 1) {
      loneAlt = -1;
      setModifiers(Input.ALT);
    }
    if (mustConfirm) {
      sendHeld();
    }
  }

  private void sendHeld() {
    List<String> words = new ArrayList<>(List.of("held"));
    for (int i = 0; i < KeyNames.MODIFIERS.size(); i++) {
      if ((modifiers >> i & 1) != 0) {
        words.add(KeyNames.MODIFIERS.get(i));
      }
    }
    keys.values().stream().flatMap(Set::stream).distinct().forEach(words::add);
    buttons.forEach(button -> words.add(button.toString()));
    mustConfirm = words.size() > 1;
    if (canHold) {
      send.accept(String.join(" ", words));
    }
  }

  private void setModifiers(int wanted) {
    if (canHold) {
      // Releases go first, so that no combination is down that the guest never held.
      toggle("keyup", modifiers & ~wanted);
      toggle("keydown", wanted & ~modifiers);
    }
  }

  private void toggle(String verb, int bits) {
    for (int i = 0; i < KeyNames.MODIFIERS.size(); i++) {
      if ((bits >> i & 1) != 0) {
        modifiers ^= 1 << i;
        mustConfirm = true;
        send.accept(verb + " " + KeyNames.MODIFIERS.get(i) + " " + modifiers);
      }
    }
  }
}
