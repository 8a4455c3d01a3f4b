package org.casement.control;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.platform.Input;
import org.casement.platform.Input.Motion;

/** Reads a guest's mouse and keyboard events, which docs/protocol.md describes. */
final class InputParser {
  /** A keep-alive, which names all that the guest still holds down. */
  record Held(Set<Integer> keysyms, Set<Integer> buttons) implements Input {
    @Override
    public int modifiers() {
      return 0;
    }
  }

  /**
   * A shortcut that is to paste the guest's text.
   *
   * @param text the id under which the text is sent
   * @param copiesSeen the last of the presenter's copies of which the guest had heard
   */
  record Paste(int text, int copiesSeen, Input.Key key) implements Input {
    @Override
    public int modifiers() {
      return key.modifiers();
    }
  }

  private static final Pattern POINTER =
      Pattern.compile("(move|down|up|wheel) (\\d{1,5}) (\\d{1,5}) ([0-7]) (\\d{1,2})");
  private static final Pattern KEY = Pattern.compile("(key|keydown|keyup) (\\w{1,12}) (\\d{1,2})");
  private static final Pattern PASTE =
      Pattern.compile("paste (\\d{1,9}) (\\d{1,9}) (\\w{1,12}) (\\d{1,2})");

  private InputParser() {}

  /** Returns empty for a malformed line, or a key that guests may not press. */
  static Optional<Input> parse(String line) {
    Matcher pointer = POINTER.matcher(line);
    if (pointer.matches()) {
      return pointerOf(pointer);
    }
    Matcher key = KEY.matcher(line);
    if (key.matches()) {
      return keyOf(key.group(1), key.group(2), Integer.parseInt(key.group(3)));
    }
    Matcher paste = PASTE.matcher(line);
    if (paste.matches()) {
      IntUnaryOperator number = group -> Integer.parseInt(paste.group(group));
      return KeyNames.keysymOf(paste.group(3))
          .map(keysym -> new Input.Key(keysym, number.applyAsInt(4)))
          .filter(Shortcuts::pastes)
          .map(shortcut -> new Paste(number.applyAsInt(1), number.applyAsInt(2), shortcut));
    }
    return line.equals("held") || line.startsWith("held ")
        ? Optional.of(heldOf(line.split(" ", 0)))
        : Optional.empty();
  }

  private static Optional<Input> pointerOf(Matcher pointer) {
    IntUnaryOperator number =
        group -> Math.min(Input.SCALE - 1, Integer.parseInt(pointer.group(group)));
    Motion motion = Motion.valueOf(pointer.group(1).toUpperCase(Locale.ROOT));
    int button = number.applyAsInt(4);
    boolean valid =
        motion == Motion.MOVE || (button > 0 && (button > 3) == (motion == Motion.WHEEL));
    return valid
        ? Optional.of(
            new Input.Pointer(
                motion, number.applyAsInt(2), number.applyAsInt(3), button, number.applyAsInt(5)))
        : Optional.empty();
  }

  private static Optional<Input> keyOf(String verb, String name, int modifiers) {
    if (verb.equals("key")) {
      return KeyNames.keysymOf(name).map(keysym -> new Input.Key(keysym, modifiers));
    }
    return KeyNames.holdableKeysymOf(name)
        .map(
            keysym ->
                verb.equals("keydown")
                    ? new Input.KeyDown(
                        new Input.Key(keysym, modifiers | KeyNames.modifierOf(keysym)))
                    : new Input.KeyUp(keysym, modifiers));
  }

  private static Held heldOf(String[] words) {
    return new Held(
        Stream.of(words)
            .flatMap(word -> KeyNames.holdableKeysymOf(word).stream())
            .collect(Collectors.toSet()),
        Stream.of(words)
            .filter(word -> word.matches("[1-3]"))
            .map(Integer::valueOf)
            .collect(Collectors.toSet()));
  }
}
