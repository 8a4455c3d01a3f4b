package org.casement.workbench.bar;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.platform.Panel;
import org.casement.platform.PanelProvider;
import org.casement.workbench.capture.NativeWindows;
import org.casement.workbench.extensions.Badges;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Monitor;
import org.jspecify.annotations.Nullable;

/** The bar's window: it floats above other programs, fits itself to its cards, and can be moved. */
final class BarWindow implements AutoCloseable {
  private static final int MIN_CARD_WIDTH = 360;
  private static final int TOP_GAP = 4;
  private static final int BORDER = 1;

  private final FloatingShell shell = new FloatingShell(Display.getCurrent());
  private final Panel panel;
  private final ButtonRow row;
  private final CardList cards;
  private final BarKeys keys;
  private List<Card> shownCards = List.of();
  private @Nullable Status shownStatus;
  private Placement placement = new Placement(Rect.EMPTY, false);

  /** The top right corner of the row of buttons, as the user has chosen it. */
  private @Nullable Point anchor;

  /** From the pointer to the anchor, during a drag. */
  private @Nullable Point grabbed;

  /**
   * Creates the window, which the first {@link #show} opens.
   *
   * @throws CaptureException if this desktop cannot keep it on top
   */
  BarWindow(
      Optional<PanelProvider> provider,
      Runnable shortcutPressed,
      BarActions actions,
      Badges badges,
      @Nullable Point anchor)
      throws CaptureException {
    this.anchor = anchor;
    // Window capture refuses this title, also in another process, so it is not translated.
    shell.setText("Casement bar");
    try {
      panel = openPanel(provider, shortcutPressed);
    } catch (CaptureException e) {
      shell.disposeWithOwner();
      throw e;
    }
    shell.setBackground(Palette.BORDER);
    row = new ButtonRow(shell, actions, badges, panel.shortcut());
    cards = new CardList(shell, actions);
    keys = new BarKeys(shell, panel, cards.control, row.grip, this::moveBy);
    Stream.concat(
            Stream.of(row.control, row.grip),
            Stream.of(row.control.getChildren()).filter(BarText.class::isInstance))
        .forEach(this::makeDraggable);
  }

  Optional<Long> id() {
    return NativeWindows.idOf(shell);
  }

  boolean isExcludedFromCapture() {
    return panel.isExcludedFromCapture();
  }

  boolean isDisposed() {
    return shell.isDisposed();
  }

  @Nullable Point anchor() {
    return anchor;
  }

  void toggleFocus() {
    keys.toggleFocus();
  }

  /** Also brings the bar back from a monitor that has been unplugged. */
  void show(Status status, List<Card> next) {
    boolean changed = !status.equals(shownStatus) || !next.equals(shownCards);
    if (!status.equals(shownStatus)) {
      row.show(status);
    }
    shownStatus = status;
    shownCards = next;
    arrange(changed);
    if (!shell.getVisible()) {
      shell.setVisible(true);
    }
    // Pause and Stop must work while a forgotten dialog is open in the workbench.
    NativeWindows.exemptFromDialogs(shell);
  }

  @Override
  public void close() {
    keys.leave();
    panel.close();
    shell.disposeWithOwner();
  }

  private Panel openPanel(Optional<PanelProvider> provider, Runnable shortcutPressed)
      throws CaptureException {
    Optional<Long> wayland = NativeWindows.waylandWindowOf(shell);
    Optional<Long> window = wayland.or(this::id);
    if (provider.isPresent() && window.isPresent()) {
      return provider.get().open(window.get(), shortcutPressed);
    }
    if (wayland.isPresent()) {
      throw new CaptureException("The plug-in for Wayland is turned off.");
    }
    return () -> {};
  }

  private void arrange(boolean contentChanged) {
    if (contentChanged) {
      cards.show(shownCards, placement.cardsAbove());
    }
    Point rowSize = row.control.computeSize(SWT.DEFAULT, SWT.DEFAULT, contentChanged);
    int width = shownCards.isEmpty() ? rowSize.x : Math.max(rowSize.x, MIN_CARD_WIDTH);
    int cardsHeight =
        shownCards.isEmpty() ? 0 : cards.control.computeSize(width, SWT.DEFAULT, contentChanged).y;
    Placement next =
        Placement.of(
            rowBounds(width + 2 * BORDER, rowSize.y + 2 * BORDER),
            cardsHeight == 0 ? 0 : cardsHeight + BORDER,
            Stream.of(shell.getDisplay().getMonitors()).map(BarWindow::areaOf).toList());
    if (!contentChanged && next.equals(placement)) {
      return;
    }
    placement = next;
    Rect bounds = next.bounds();
    boolean above = next.cardsAbove();
    cards.show(shownCards, above);
    cards.control.setVisible(cardsHeight > 0);
    shell.setBounds(bounds.x(), bounds.y(), bounds.width(), bounds.height());
    row.control.setBounds(
        BORDER, above ? bounds.height() - BORDER - rowSize.y : BORDER, width, rowSize.y);
    cards.control.setBounds(BORDER, above ? BORDER : rowSize.y + 2 * BORDER, width, cardsHeight);
    row.control.layout(true, true);
    cards.control.layout(true, true);
    cards.settle(new Point(bounds.right(), bounds.y()));
    keys.keepFocus();
  }

  /** At first the bar is at the top of the primary monitor, in the middle. */
  private Rect rowBounds(int width, int height) {
    if (anchor == null) {
      Rect home = areaOf(shell.getDisplay().getPrimaryMonitor());
      anchor = new Point(home.x() + (home.width() + width) / 2, home.y() + TOP_GAP);
    }
    return new Rect(anchor.x - width, anchor.y, width, height);
  }

  /** The anchor as it is on the screen, where the bar may have been pushed in from an edge. */
  private Point presentAnchor() {
    return new Point(
        placement.bounds().right(), placement.bounds().y() + row.control.getLocation().y - BORDER);
  }

  private void moveBy(int dx, int dy) {
    Point from = presentAnchor();
    anchor = new Point(from.x + dx, from.y + dy);
    arrange(false);
  }

  private void makeDraggable(Control handle) {
    for (int type : new int[] {SWT.MouseDown, SWT.MouseMove, SWT.MouseUp}) {
      handle.addListener(type, event -> drag(handle, event));
    }
  }

  private void drag(Control handle, Event event) {
    Point pointer = handle.toDisplay(event.x, event.y);
    if (event.type == SWT.MouseDown && event.button == 1) {
      Point from = presentAnchor();
      grabbed = new Point(from.x - pointer.x, from.y - pointer.y);
    } else if (grabbed != null) {
      anchor = new Point(pointer.x + grabbed.x, pointer.y + grabbed.y);
      grabbed = event.type == SWT.MouseUp ? null : grabbed;
      arrange(false);
    }
  }

  /** Without the desktop's own panels. */
  private static Rect areaOf(Monitor monitor) {
    Rectangle area = monitor.getClientArea();
    return new Rect(area.x, area.y, area.width, area.height);
  }
}
