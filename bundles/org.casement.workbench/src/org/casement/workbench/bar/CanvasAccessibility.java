package org.casement.workbench.bar;

import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.ACC;
import org.eclipse.swt.accessibility.AccessibleControlAdapter;
import org.eclipse.swt.accessibility.AccessibleControlEvent;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.widgets.Canvas;

/** Tells screen readers what a canvas stands for, which the platform cannot know. */
final class CanvasAccessibility extends AccessibleControlAdapter {
  private final Canvas canvas;
  private final int role;

  private CanvasAccessibility(Canvas canvas, int role) {
    this.canvas = canvas;
    this.role = role;
  }

  /** {@code role} is one of {@code ACC.ROLE_*}. */
  static void describe(Canvas canvas, int role, Supplier<String> name) {
    var accessible = canvas.getAccessible();
    accessible.addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = name.get()));
    accessible.addAccessibleControlListener(new CanvasAccessibility(canvas, role));
    canvas.addListener(SWT.FocusIn, event -> accessible.setFocus(ACC.CHILDID_SELF));
  }

  @Override
  public void getRole(AccessibleControlEvent event) {
    event.detail = role;
  }

  /** On GTK a canvas always counts as enabled, so a disabled one is also reported as busy. */
  @Override
  public void getState(AccessibleControlEvent event) {
    event.detail =
        ACC.STATE_READONLY
            | (role == ACC.ROLE_PUSHBUTTON ? ACC.STATE_FOCUSABLE : 0)
            | (canvas.isFocusControl() ? ACC.STATE_FOCUSED : 0)
            | (canvas.isEnabled() ? 0 : ACC.STATE_DISABLED | ACC.STATE_BUSY)
            | (canvas.isVisible() ? 0 : ACC.STATE_INVISIBLE | ACC.STATE_OFFSCREEN);
  }
}
