package org.casement.workbench.bar;

import java.util.Optional;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.ACC;
import org.eclipse.swt.accessibility.AccessibleActionAdapter;
import org.eclipse.swt.accessibility.AccessibleActionEvent;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;

/** A button that a click does not focus. The platform's own would take the focus from a program. */
final class BarButton extends Canvas {
  private static final int ICON = 16;
  private static final int PADDING = 7;
  private static final int ROUNDING = 8;

  private final Runnable action;
  private final Color fill;
  private @Nullable Image icon;
  private String label = "";
  private String name = "";
  private boolean hovered;
  private boolean pressed;

  BarButton(Composite parent, Color fill, Runnable action) {
    super(parent, SWT.NO_FOCUS | SWT.DOUBLE_BUFFERED);
    this.action = action;
    this.fill = fill;
    setBackground(parent.getBackground());
    addPaintListener(event -> paint(event.gc));
    for (int type :
        new int[] {
          SWT.MouseEnter, SWT.MouseExit, SWT.MouseDown, SWT.MouseUp, SWT.FocusIn, SWT.FocusOut
        }) {
      addListener(type, this::handle);
    }
    describeToScreenReaders();
  }

  /** Sets the icon, by its name in {@code icons/bar}, and a tooltip that guests may see. */
  BarButton icon(String file, String tooltip) {
    var descriptor = ImageDescriptor.createFromFile(BarButton.class, "/icons/bar/" + file + ".svg");
    icon = JFaceResources.managerFor(this).create(descriptor);
    name = tooltip;
    setToolTipText(tooltip.replace("&", "&&"));
    redraw();
    return this;
  }

  /** Sets the visible text, and what a screen reader says. */
  BarButton label(String text, String spoken) {
    label = text;
    name = spoken;
    redraw();
    return this;
  }

  void press() {
    if (isEnabled()) {
      action.run();
    }
  }

  @Override
  public void setEnabled(boolean enabled) {
    super.setEnabled(enabled);
    pressed = false;
    redraw();
  }

  @Override
  public Point computeSize(int width, int height, boolean changed) {
    var gc = new GC(this);
    Point text = gc.stringExtent(label.isEmpty() ? " " : label);
    gc.dispose();
    int content = (icon == null ? PADDING : ICON) + (label.isEmpty() ? 0 : text.x + PADDING / 2);
    return new Point(content + 2 * PADDING, Math.max(ICON + 2 * PADDING, text.y + PADDING));
  }

  private void handle(Event event) {
    boolean clicked =
        event.type == SWT.MouseUp && pressed && getClientArea().contains(event.x, event.y);
    hovered = event.type == SWT.MouseEnter || (hovered && event.type != SWT.MouseExit);
    pressed =
        event.type == SWT.MouseDown ? event.button == 1 : pressed && event.type != SWT.MouseUp;
    redraw();
    if (clicked) {
      press();
    }
  }

  private void paint(GC gc) {
    Rectangle area = getClientArea();
    gc.setAntialias(SWT.ON);
    gc.setAlpha(isEnabled() ? 255 : 110);
    gc.setBackground(fill);
    gc.fillRoundRectangle(0, 0, area.width, area.height, ROUNDING, ROUNDING);
    if (hovered && isEnabled()) {
      gc.setAlpha(pressed ? 70 : 35);
      gc.setBackground(Palette.TEXT);
      gc.fillRoundRectangle(0, 0, area.width, area.height, ROUNDING, ROUNDING);
      gc.setAlpha(255);
    }
    Optional.ofNullable(icon)
        .ifPresent(image -> gc.drawImage(image, PADDING, (area.height - ICON) / 2));
    Point text = gc.stringExtent(label);
    int left = icon == null ? (area.width - text.x) / 2 : PADDING + ICON + PADDING / 2;
    gc.setForeground(Palette.TEXT);
    gc.drawString(label, left, (area.height - text.y) / 2, true);
    if (isFocusControl()) {
      gc.setLineWidth(2);
      gc.drawRoundRectangle(1, 1, area.width - 2, area.height - 2, ROUNDING, ROUNDING);
    }
  }

  private void describeToScreenReaders() {
    CanvasAccessibility.describe(this, ACC.ROLE_PUSHBUTTON, () -> name);
    getAccessible()
        .addAccessibleActionListener(
            new AccessibleActionAdapter() {
              @Override
              public void getActionCount(AccessibleActionEvent event) {
                event.count = 1;
              }

              @Override
              public void doAction(AccessibleActionEvent event) {
                event.result = ACC.OK;
                // The action may dispose of this button, which its caller still uses.
                getDisplay().asyncExec(() -> pressIfPresent());
              }
            });
  }

  private void pressIfPresent() {
    if (!isDisposed()) {
      press();
    }
  }
}
