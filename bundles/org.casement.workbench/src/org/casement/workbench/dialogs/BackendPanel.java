package org.casement.workbench.dialogs;

import java.util.Optional;
import org.casement.plugins.Backend;
import org.casement.storage.Settings;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.preferences.SettingsForm;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The address and the settings of one signaling backend or transport. */
final class BackendPanel {
  final Backend backend;
  final SettingsForm form;
  private final String inUse;
  private final @Nullable Text address;

  /** {@code inUse} is the location that is stored. */
  BackendPanel(
      Composite parent, Backend backend, String inUse, Settings settings, SecretControls secrets) {
    this.backend = backend;
    this.inUse = inUse;
    address = backend.needsAddress() ? addAddress(parent, secrets) : null;
    form = new SettingsForm(parent, settings, backend.settings());
    Widgets.fillWidth().applyTo(form.control());
  }

  /** Stores the settings, or returns what is wrong with the panel's values. */
  Optional<String> save() {
    return address != null && address.getText().isBlank()
        ? Optional.of(Texts.get("backend.noAddress"))
        : form.save();
  }

  /** A stored location that is longer than the fixed one stays, since it may hold options. */
  String location() {
    if (address == null) {
      return backend.isCurrent() ? inUse : backend.fixedLocation();
    }
    return backend.locationOf(address.getText());
  }

  private Text addAddress(Composite parent, SecretControls secrets) {
    var row = new Composite(parent, SWT.NONE);
    Widgets.fillWidth().applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(8, 4).applyTo(row);
    new Label(row, SWT.NONE).setText(Texts.get("backend.address"));
    Text field = AddressField.create(row, backend.example(), secrets);
    field.setText(backend.isCurrent() ? backend.addressIn(inUse) : "");
    field.selectAll();
    String scheme = backend.scheme().replaceFirst(".*:", "");
    if (scheme.matches("\\w+ss|\\w+ts|https")) {
      String plain = scheme.substring(0, scheme.length() - 1);
      Widgets.fillWidth()
          .span(2, 1)
          .applyTo(Widgets.paragraph(row, Texts.get("backend.address.hint", plain)));
    }
    return field;
  }
}
