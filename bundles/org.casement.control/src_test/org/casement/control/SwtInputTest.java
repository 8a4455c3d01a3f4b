package org.casement.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.junit.jupiter.api.Test;

class SwtInputTest {
  private final List<String> lines = new ArrayList<>();
  private final GuestInput input = new GuestInput(lines::add, true);
  private final SwtInput events = eventsOf(input, false);

  @Test
  void aKeyIsReleasedUnderEveryNameThatItHasHad() {
    events.keyDown(SWT.SHIFT, '\0', 0);
    events.keyDown('w', 'W', SWT.SHIFT);
    events.keyUp(SWT.SHIFT, SWT.SHIFT);
    events.keyDown('w', 'w', 0);
    input.keepAlive();
    events.keyUp('w', 0);
    IntStream.range(0, 3).forEach(any -> input.keepAlive());

    sends(
        "keydown Shift 1;keydown u57 1;keyup Shift 0;keydown u77 0;held u57 u77;"
            + "keyup u57 0;keyup u77 0;held");
  }

  @Test
  void composedTextIsNotHeld() {
    events.keyDown('e', 'é', 0);
    events.keyDown(SWT.CR, 'h', 0);
    events.keyDown(0, '\ud83d', 0);
    events.keyDown(0, '\ude42', 0);

    sends("key ue9 0;key u68 0;key u1f642 0");
  }

  @Test
  void altGrOnWindowsOnlyChoosesTheCharacter() {
    events.keyDown(SWT.CTRL, '\0', 0);
    events.keyDown(SWT.ALT, '\0', SWT.CTRL);
    events.keyDown('q', '@', SWT.CTRL | SWT.ALT);

    sends("keydown Control 2;keyup Control 0;keydown u40 0");
  }

  @Test
  void aShortcutUsesTheLatinLetter() {
    events.keyDown(SWT.CTRL, '\0', 0);
    events.keyDown('c', 'с', SWT.CTRL);
    events.keyDown('t', '\u0014', SWT.CTRL | SWT.SHIFT);
    events.keyDown('v', '\u0016', SWT.CTRL);

    sends("keydown Control 2;key u63 2;keydown Shift 3;keydown u54 3;paste u76");
  }

  @Test
  void aMacHoldsNoKeyUnderCommand() {
    SwtInput mac = eventsOf(input, true);
    mac.keyDown('w', 'w', 0);
    mac.keyDown(SWT.COMMAND, '\0', 0);
    mac.keyDown('c', 'c', SWT.COMMAND);
    mac.keyUp(SWT.COMMAND, SWT.COMMAND);
    mac.keyDown(SWT.ALT, '\0', 0);
    mac.keyDown('e', '€', SWT.ALT);
    mac.keyUp(SWT.ALT, SWT.ALT);

    sends("keydown u77 0;keydown Control 2;key u63 2;keyup u77 2;keyup Control 0;key u20ac 0");
  }

  @Test
  void altIsSentOnlyOnceItIsMeantForThePresenter() {
    events.keyDown(SWT.ALT, '\0', 0);
    input.releaseAll();
    assertThat(lines).isEmpty();

    events.keyDown(SWT.ALT, '\0', 0);
    events.keyUp(SWT.ALT, SWT.ALT);

    sends("keydown Alt 4;keyup Alt 0");
  }

  @Test
  void losingTheFocusReleasesEverything() {
    events.keyDown(' ', ' ', 0);
    events.pointer(SWT.MouseDown, 1, SWT.CTRL, 0.5, 0);
    input.releaseAll();

    sends(
        "keydown u20 0;keydown Control 2;down 32768 0 1 2;held Control u20 1;"
            + "up 32768 0 1 2;keyup u20 2;keyup Control 0");
  }

  @Test
  void aPresenterOfVersionOneGetsOnlyItsOwnLines() {
    var old = new GuestInput(lines::add, false);
    SwtInput toOld = eventsOf(old, false);
    toOld.keyDown(SWT.SHIFT, '\0', 0);
    toOld.keyDown('w', 'W', SWT.SHIFT);
    toOld.pointer(SWT.MouseDown, 1, SWT.SHIFT, 0, 0);
    old.keepAlive();
    toOld.keyUp('w', SWT.SHIFT);

    sends("key u57 1;down 0 0 1 1");
  }

  @Test
  void anOverFullBatchLosesNothing() {
    Deque<Runnable> timers = new ArrayDeque<>();
    var batcher = new Batcher(lines::add, timers::add);
    List<String> all = IntStream.range(0, 1_000).mapToObj("keyup u%x 0"::formatted).toList();
    all.forEach(batcher::add);
    while (!timers.isEmpty()) {
      timers.remove().run();
    }

    assertThat(lines).hasSize(5).allMatch(signal -> signal.length() <= 4_000);
    assertThat(lines.stream().flatMap(String::lines)).containsExactlyElementsOf(all);
  }

  private SwtInput eventsOf(GuestInput to, boolean isMac) {
    return new SwtInput(to, isMac, stroke -> lines.add("paste " + stroke.name()));
  }

  private void sends(String expected) {
    assertThat(String.join(";", lines)).isEqualTo(expected);
  }
}
