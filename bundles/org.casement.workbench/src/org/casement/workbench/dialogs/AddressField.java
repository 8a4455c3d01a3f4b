package org.casement.workbench.dialogs;

import org.casement.storage.Redaction;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** A field for an address, which may hold a key or a token. */
final class AddressField {
  private AddressField() {}

  /** Not every desktop has masks, so an address with a log-in or a query is not even drawn. */
  static Text create(Composite parent, String hint, SecretControls secrets) {
    var field = new Text(parent, SWT.BORDER);
    field.setMessage(hint);
    Widgets.setAccessibleName(field, hint);
    Widgets.fillWidth().applyTo(field);
    secrets.add(field, () -> true);
    field.addListener(SWT.Modify, event -> field.setEchoChar(isSecret(field) ? '•' : '\0'));
    return field;
  }

  private static boolean isSecret(Text field) {
    String url = field.getText().contains("://") ? field.getText() : "x://" + field.getText();
    return !Redaction.of(url).equals(url);
  }
}
