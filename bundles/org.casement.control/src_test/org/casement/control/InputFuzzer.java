package org.casement.control;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.casement.platform.Input;

/**
 * Gives a presenter the input as a guest's signals: first as it is, and then as a choice of valid
 * lines. Nothing may throw, no reserved shortcut may ever be down, no older text may be pasted, and
 * no key may outlast the guest's silence.
 */
public final class InputFuzzer {
  private static final List<String> VERBS =
      List.of("keydown %s", "keydown %s", "keyup %s", "key %s", "move 1 1 0", "wheel 1 1 4");
  private static final List<String> KEYS =
      List.of("Shift", "Control", "Alt", "Meta", "Tab", "F2", "u76", "u61");
  private static final int MOST_CHOICES = 200;
  private static final int F2 = 0xffbf;

  private InputFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    var desktop = new FakeDesktop();
    desktop.confined = input.length > 0 && input[0] < 0;
    desktop.clipboard.share(desktop);
    for (String line : new String(input, ISO_8859_1).split("\n", 0)) {
      desktop.clipboard.receive(line, desktop.now);
      desktop.receive(line);
      check(desktop);
    }
    for (int i = 0; i + 1 < Math.min(input.length, 2 * MOST_CHOICES); i += 2) {
      String verb = VERBS.get((input[i] & 0xff) % VERBS.size());
      desktop.receive(
          verb.replace("%s", KEYS.get(input[i + 1] & 7)) + " " + (input[i + 1] >> 3 & 15));
      check(desktop);
    }
    desktop.clipboard.unshare();
    desktop.pass(HeldInput.TIMEOUT_MILLIS);
    if (desktop.down.stream().anyMatch(each -> each > 3)) {
      throw new AssertionError("Stuck: " + desktop.down);
    }
  }

  private static void check(FakeDesktop desktop) {
    boolean alt = (desktop.modifiers & Input.ALT) != 0;
    boolean control = (desktop.modifiers & Input.CONTROL) != 0;
    boolean reachesDesktop =
        (desktop.modifiers & Input.META) != 0
            || desktop.down.contains(Input.KeyDown.META_KEY)
            || (alt && desktop.down.contains(KeyNames.TAB));
    if ((alt && control && desktop.down.contains(F2))
        || (desktop.confined && reachesDesktop)
        || (control && desktop.down.contains((int) 'v'))
        || desktop.pasted.contains("older")) {
      throw new AssertionError(desktop.events);
    }
  }
}
