package org.casement.workbench.bar;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.casement.platform.Panel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;

/** Gives the bar the focus when the user asks for that, works it by keys, and gives it back. */
final class BarKeys {
  private static final int STEP = 24;

  private final Shell shell;
  private final Panel panel;
  private final Composite cards;
  private final BarButton grip;
  private final BiConsumer<Integer, Integer> moveBy;
  private Optional<Runnable> restoreFocus = Optional.empty();

  BarKeys(
      Shell shell,
      Panel panel,
      Composite cards,
      BarButton grip,
      BiConsumer<Integer, Integer> moveBy) {
    this.shell = shell;
    this.panel = panel;
    this.cards = cards;
    this.grip = grip;
    this.moveBy = moveBy;
    // A filter comes before the platform's traversal, which skips controls that clicks do not
    // focus.
    Listener filter = this::onKey;
    shell.getDisplay().addFilter(SWT.KeyDown, filter);
    shell.getDisplay().addFilter(SWT.Traverse, filter);
    shell.addListener(SWT.Deactivate, event -> restoreFocus = Optional.empty());
    shell.addListener(
        SWT.Dispose,
        event -> {
          event.display.removeFilter(SWT.KeyDown, filter);
          event.display.removeFilter(SWT.Traverse, filter);
        });
  }

  /** Takes the focus, to the first answer if there is one, or gives it back. */
  void toggleFocus() {
    if (restoreFocus.isPresent()) {
      leave();
      return;
    }
    restoreFocus = panel.saveFocus();
    if (restoreFocus.isPresent()) {
      shell.forceActive();
      buttonsIn(cards).findFirst().orElse(grip).forceFocus();
    }
  }

  /** Call this after a change, which may have removed or disabled the button with the focus. */
  void keepFocus() {
    if (restoreFocus.isPresent() && buttonsIn(shell).noneMatch(BarButton::isFocusControl)) {
      grip.forceFocus();
    }
  }

  void leave() {
    Optional<Runnable> restore = restoreFocus;
    restoreFocus = Optional.empty();
    restore.ifPresent(Runnable::run);
  }

  private void onKey(Event event) {
    if (!(event.widget instanceof Control control) || !control.getShell().equals(shell)) {
      return;
    }
    if (event.type == SWT.Traverse) {
      event.doit = false;
      return;
    }
    boolean shift = (event.stateMask & SWT.SHIFT) != 0;
    int dx = event.keyCode == SWT.ARROW_RIGHT ? 1 : event.keyCode == SWT.ARROW_LEFT ? -1 : 0;
    int dy = event.keyCode == SWT.ARROW_DOWN ? 1 : event.keyCode == SWT.ARROW_UP ? -1 : 0;
    event.doit = false;
    if (event.keyCode == SWT.ESC) {
      leave();
    } else if (event.keyCode == SWT.TAB) {
      step(control, shift ? -1 : 1);
    } else if (dx + dy != 0 && shift) {
      moveBy.accept(dx * STEP, dy * STEP);
    } else if (dx + dy != 0) {
      step(control, dx + dy);
    } else if (control instanceof BarButton button
        && (event.character == SWT.CR || event.character == SWT.SPACE)) {
      press(button);
    }
  }

  /** After an answer, the user wants to go on where they were. */
  private void press(BarButton button) {
    if (buttonsIn(cards).anyMatch(button::equals)) {
      leave();
    }
    button.press();
  }

  private void step(Control from, int by) {
    List<BarButton> all = buttonsIn(shell).toList();
    all.get(Math.floorMod(all.indexOf(from) + by, all.size())).forceFocus();
  }

  private static Stream<BarButton> buttonsIn(Control control) {
    if (!control.getVisible() || !control.getEnabled()) {
      return Stream.empty();
    }
    if (control instanceof BarButton button) {
      return Stream.of(button);
    }
    return control instanceof Composite parent
        ? Stream.of(parent.getChildren()).flatMap(BarKeys::buttonsIn)
        : Stream.empty();
  }
}
