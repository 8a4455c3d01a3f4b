package org.casement.workbench.parts;

import org.casement.workbench.Confidences;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;

/** Asks for a server's address, and keeps it from guests, since it may hold a key or a token. */
public final class AddressDialog extends InputDialog {
  private final Confidences confidences;

  public AddressDialog(
      Shell parent, Confidences confidences, String title, String hint, String address) {
    super(parent, title, hint, address, null);
    this.confidences = confidences;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Control area = super.createDialogArea(parent);
    confidences.guard(getText(), () -> true);
    return area;
  }
}
