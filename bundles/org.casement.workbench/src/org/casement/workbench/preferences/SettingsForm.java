package org.casement.workbench.preferences;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.storage.Descriptions;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.osgi.service.metatype.ObjectClassDefinition;

/** The fields of a plug-in's settings, for use in a dialog other than the preferences. */
public final class SettingsForm {
  private final SettingsStore store;
  private final SettingsPage page;

  /** Shows the sections with these ids. */
  public SettingsForm(Composite parent, Settings settings, List<String> sections) {
    Map<String, ObjectClassDefinition> descriptions = Descriptions.installed();
    store = new SettingsStore(settings);
    page =
        new SettingsPage(
            "", store, descriptions, fields -> sections.forEach(fields::addSection), () -> {});
    page.omitButtons();
    sections.stream()
        .filter(descriptions::containsKey)
        .findFirst()
        .map(descriptions::get)
        .ifPresent(
            section -> page.setDescription(MetatypeText.ofNullable(section.getDescription())));
    page.createControl(parent);
    parent.addDisposeListener(event -> page.dispose());
  }

  public Control control() {
    return page.getControl();
  }

  /** Stores the values, or returns why it cannot. */
  public Optional<String> save() {
    return page.isValid() && page.performOk()
        ? Optional.empty()
        : Optional.of(String.valueOf(page.getErrorMessage()));
  }

  /** Undoes every {@link #save}. */
  public void revert() throws StorageException {
    store.revert();
  }
}
