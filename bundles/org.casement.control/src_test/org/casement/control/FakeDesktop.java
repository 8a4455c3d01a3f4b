package org.casement.control;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.platform.Clipboard;
import org.casement.platform.Input;
import org.casement.platform.InputInjector;
import org.casement.platform.InputTarget;

/** A presenter's queue and clipboard, on a desktop that records what reaches it. */
final class FakeDesktop implements InputInjector, Clipboard {
  private static final InputTarget TARGET = new InputTarget(Optional.empty(), Optional.empty());
  private static final Map<Integer, String> NAMES =
      Stream.of("Shift", "Control", "Alt", "Meta", "Tab", "F2")
          .collect(
              Collectors.toMap(
                  name -> KeyNames.holdableKeysymOf(name).orElseThrow(), name -> name));

  final List<String> signals = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final PresenterClipboard clipboard = new PresenterClipboard(signals::add, warnings::add);
  final InputQueue queue = new InputQueue(this, clipboard);
  final List<String> events = new ArrayList<>();
  final List<String> pasted = new ArrayList<>();

  /** The keysyms and buttons that are down, and the modifiers' bits. */
  final Set<Integer> down = new HashSet<>();

  int modifiers;
  int puts;
  boolean confined;
  boolean holds = true;
  boolean acceptsText = true;
  String content = "older";
  Optional<String> copied = Optional.empty();
  Optional<Withheld> withheld = Optional.empty();
  boolean tooLong;
  long now;

  void receive(String... lines) {
    queue.add(String.join("\n", lines), now);
    drain();
  }

  void pass(long millis) {
    for (long end = now + millis; now < end; ) {
      now += 10;
      queue.expire(now);
      drain();
      clipboard.poll(now);
    }
  }

  void copy(String text) {
    content = text;
    copied = Optional.of(text);
  }

  void copy(String what, Withheld why) {
    content = what;
    withheld = Optional.of(why);
  }

  private void drain() {
    boolean progress = true;
    while (progress && !queue.isEmpty()) {
      progress = queue.performNext(TARGET, now);
    }
  }

  @Override
  public boolean perform(Input input, InputTarget target) {
    modifiers = input.modifiers();
    String what = "";
    if (input instanceof Input.Pointer pointer) {
      what = pointer.motion().name().toLowerCase(Locale.ROOT) + " " + pointer.button();
      if (pointer.motion() == Input.Motion.DOWN) {
        down.add(pointer.button());
      } else if (pointer.motion() == Input.Motion.UP) {
        down.remove(pointer.button());
      }
    } else if (input instanceof Input.KeyDown pressed) {
      down.add(pressed.key().keysym());
      what = "+" + nameOf(pressed.key().keysym());
    } else if (input instanceof Input.KeyUp up) {
      down.remove(up.keysym());
      what = "-" + nameOf(up.keysym());
    } else if (input instanceof Input.Key key) {
      what = nameOf(key.keysym());
      if (Shortcuts.pastes(key)) {
        pasted.add(content);
      }
    }
    events.add(what + " " + modifiers);
    return true;
  }

  private static String nameOf(int keysym) {
    return NAMES.getOrDefault(keysym, Character.toString(keysym & 0xffff));
  }

  @Override
  public boolean isConfined(InputTarget target) {
    return confined;
  }

  @Override
  public boolean holdsKeys() {
    return holds;
  }

  @Override
  public Optional<String> takeCopied() throws CaptureException {
    if (tooLong) {
      tooLong = false;
      throw new CaptureException("Too long.");
    }
    Optional<String> taken = copied;
    copied = Optional.empty();
    return taken;
  }

  @Override
  public Optional<Withheld> takeWithheld() {
    Optional<Withheld> taken = withheld;
    withheld = Optional.empty();
    return taken;
  }

  @Override
  public boolean put(String text) {
    puts++;
    content = acceptsText ? text : content;
    return acceptsText;
  }

  @Override
  public String revokeGesture() {
    return "";
  }

  @Override
  public boolean isRevoked() {
    return false;
  }

  @Override
  public void close() {}
}
