package org.casement.workbench.bar;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Cursor;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** A pop-up that stays on top, and that clicks do not focus. */
final class FloatingShell extends Shell {
  /** A pop-up needs an owner, and the workbench would take it along when it is minimised. */
  FloatingShell(Display display) {
    super(new Shell(display, SWT.NO_TRIM), SWT.ON_TOP | SWT.NO_FOCUS | SWT.NO_TRIM | SWT.TOOL);
  }

  /**
   * SWT gives every shell its busy cursor. On Wayland this shell is on another connection than that
   * cursor, and GTK would abort the process. Its controls must have no cursor either.
   */
  @Override
  public void setCursor(@Nullable Cursor cursor) {}

  void disposeWithOwner() {
    if (!isDisposed()) {
      var owner = getParent();
      dispose();
      owner.dispose();
    }
  }

  @Override
  protected void checkSubclass() {}
}
