package org.casement.workbench.dialogs;

import org.casement.workbench.capture.SecretControls;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;

/** Asks for a server's address, and hides it from guests, because it may hold a key or a token. */
public final class AddressDialog extends InputDialog {
  private final SecretControls secrets;

  public AddressDialog(
      Shell parent, SecretControls secrets, String title, String hint, String address) {
    super(parent, title, hint, address, null);
    this.secrets = secrets;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Control area = super.createDialogArea(parent);
    secrets.add(getText(), () -> true);
    return area;
  }
}
